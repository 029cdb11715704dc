title: Work on one column
kind: function
difficulty: 2
concepts: [strides, pointer-arithmetic, two-dimensional-arrays]
prerequisites: [row-view]
hints:
  - Write out a matrix of 3 rows and 4 columns as one line of 12 ints, and circle column 1. How far apart are the circles?
  - The elements are `first[0]`, then the one `stride` ints later, and so on. Indexing and pointer arithmetic already count in ints, so you do not need `sizeof`.
  - Loop with `index` from 0 while it is below `count`. The element to add or to multiply is `first[index * stride]`.
