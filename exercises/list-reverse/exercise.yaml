title: Reverse a linked list
kind: function
difficulty: 3
concepts: [linked-lists, structs, dereferencing]
prerequisites: [list-push, reverse-in-place]
hints:
  - Draw three nodes, and turn the arrows round one at a time. When you turn a node's arrow, how will you still find the rest of the list?
  - 'Think of two lists: the part that is already reversed, which starts empty, and the part that is still to do. Each step moves the first node of one to the front of the other.'
  - Start `reversed` as `NULL`. While `head` is not `NULL`, save `head->next`, point `head->next` at `reversed`, set `reversed` to `head`, and set `head` to the saved pointer. Return `reversed`.
allowedCalls: []
