title: An array with any number of dimensions
kind: function
difficulty: 5
concepts: [strides, dynamic-allocation, structs, error-paths]
prerequisites: [column-sum, opaque-matrix]
hints:
  - Write out the 24 cells of a 2 by 3 by 4 array in order. How many cells do you move when the last index goes up by 1? The middle one? The first?
  - The struct needs the rank, the cells, and a copy of the sizes in memory of its own. A `size_t` product that is too large wraps round silently, so test before you multiply, not after.
  - Start `count` at 1. For each size, give up if `size > SIZE_MAX / sizeof(int) / count`, and otherwise multiply. In `nd_at`, start `offset` at 0. From the first dimension to the last, multiply it by the size and add the index.
