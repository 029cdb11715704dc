title: Append to an array that grows
kind: function
difficulty: 3
concepts: [dynamic-allocation, reallocation, error-paths]
hints:
  - '`realloc` can end in three ways: the block grows where it is, it moves, or nothing changes and you get `NULL`. Draw `path->points` and `point` after each.'
  - If `realloc` returns `NULL`, you still need the old pointer and the old capacity. If the block moves, every pointer into the old block is dead, and `point` may be one of them.
  - Copy `*point` into a local first. When the path is full, choose twice the capacity, or 4 if it is 0. Keep the result of `realloc` in a local, and change `path` only once you know that it is not `NULL`.
