title: Insert into a sorted list
kind: function
difficulty: 3
concepts: [linked-lists, pointer-to-pointer, structs, dynamic-allocation]
prerequisites: [list-push]
hints:
  - Draw a list, and insert a node at the front, in the middle and at the end. Each time, exactly one old pointer changes. What type do those pointers have in common?
  - Keep a `struct node **link` that holds the address of the pointer that may have to change. It starts as `head`, and moves on to `&(*link)->next`. Check that `*link` is not `NULL` before you read its value.
  - Allocate the node first. Move `link` on while `*link` is a node whose value is at most `value`. Then point the new node's `next` at `*link`, and store the new node in `*link`.
