title: Build a binary search tree
kind: function
difficulty: 4
concepts: [trees, pointer-to-pointer, structs, dynamic-allocation]
prerequisites: [list-insert-sorted]
hints:
  - Draw the tree for 5, 2 and 8, with every `NULL` pointer shown. Which of those pointers changes when you insert 4? Which changes when the tree is empty?
  - As in a sorted list, keep the address of the pointer that you are about to follow. `malloc` does not set a new node's `left` and `right`. A node must outlive your last look at its children.
  - In `tree_insert`, move a `struct tree **link` to `&(*link)->left` or `&(*link)->right` until `*link` is `NULL` or holds the key. Store a new node there if it is `NULL`. `tree_free` returns at once for `NULL`. Otherwise it calls itself on both children, and frees the node last.
