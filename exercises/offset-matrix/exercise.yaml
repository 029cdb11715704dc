title: A matrix whose indices start anywhere
kind: function
difficulty: 3
concepts: [two-dimensional-arrays, strides, dynamic-allocation, structs]
prerequisites: [row-view, column-sum]
hints:
  - Rows -1 to 1 are how many rows? If the block starts with row -1, how many rows come before row 1?
  - A range that includes both ends has `last - first + 1` values. Keep the pointer from the allocation just as it is, because `free` needs it, and shift the indices instead.
  - Store the four bounds, and `calloc` the number of rows times the number of columns. In `matrix_at`, check the bounds first. The cell is then element `(row - first_row) * columns + (column - first_column)`.
