title: Share a grid between processes
kind: function
difficulty: 4
concepts: [shared-memory, two-dimensional-arrays, strides, error-paths]
prerequisites: [grid-perimeter, alloc-2d]
hints:
  - Draw the segment for 2 rows of 3. It holds six ints and no pointers. How many ints come before row 1, column 2? Then read what the manual page says `shmat` returns when it fails.
  - Treat the address as an `int *`, and skip `row` whole rows and then `column` more cells. `shmget` counts bytes. `shmat` fails with a value that is not `NULL`, and `shmdt` does not remove anything.
  - Create with `IPC_PRIVATE` and `IPC_CREAT | 0600`. Compare what `shmat(id, NULL, 0)` returns with `(void *)-1`. A cell's index is `row * columns + column`. To destroy, call `shmdt`, then `shmctl` with `IPC_RMID`.
