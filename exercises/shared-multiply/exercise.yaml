title: Multiply matrices in child processes
kind: function
difficulty: 5
concepts: [shared-memory, two-dimensional-arrays, pointer-arithmetic]
prerequisites: [matrix-multiply, shared-grid]
requiredCalls: [fork]
hints:
  - After `fork`, a child writes to its own copy of `product`. Which memory do a parent and its child really share? And how does the parent know that a child has finished?
  - Create and attach one segment before the first `fork`, so that every child inherits it. An `int *` already moves in whole ints, so an index needs no `sizeof`. Only `shmget` and `memcpy` count bytes.
  - Child `k` fills rows `k`, `k + children` and so on of the segment, and then calls `_exit(0)`. The parent starts them all, and calls `wait` once for each. Then it copies the segment into `product`, detaches it and removes it.
