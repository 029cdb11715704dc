title: See a flat array as rows
kind: function
difficulty: 3
concepts: [two-dimensional-arrays, strides, pointer-to-pointer, dynamic-allocation]
prerequisites: [alloc-2d]
hints:
  - For `view[1][2]` to work, `view[1]` must be a pointer that is stored somewhere. Is there any room for it in `data`?
  - Allocate a table with one `int *` for each row, and nothing else. How many ints come before row 1 in `data`? How many before row 2?
  - Allocate `rows * sizeof(int *)` bytes and check the result. Point entry `row` at element `row * columns` of `data`. The table is the only thing that `free_view` has to free.
