title: Build a linked list and free it
kind: function
difficulty: 2
concepts: [linked-lists, structs, dynamic-allocation, lifetime]
prerequisites: [free-and-null]
hints:
  - Draw the caller's `head` and a list of two nodes. Which two arrows must be set to put a new node in front, and in which order?
  - "`*head` is the caller's pointer, so that is what `push` must change. In `free_list`, a node's `next` is part of the node, and you cannot read it once the node is freed."
  - In `push`, allocate `sizeof(struct node)` bytes and check the result. Set the node's value, point its `next` at `*head`, and store the node in `*head`. In `free_list`, loop until `NULL`. Save `next` in a variable, free the node, and move to the saved pointer.
