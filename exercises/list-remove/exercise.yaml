title: Remove values from a list
kind: function
difficulty: 3
concepts: [linked-lists, pointer-to-pointer, lifetime]
prerequisites: [list-insert-sorted]
hints:
  - Draw a list, and cross out one node. Which pointer pointed to it, and where must that pointer point now? What if the node was the first?
  - Keep a `struct node **link` that holds the address of the pointer to the current node. Read a node's `next` before you free it. After a removal, `*link` is a node that you have not looked at yet.
  - While `*link` is not `NULL`, call it `node`. If its value matches, store `node->next` in `*link`, free `node` and count it. Only when it does not match, move `link` to `&node->next`.
bannedCalls: [malloc, calloc, realloc]
