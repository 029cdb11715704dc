title: Walk an array with a pointer
kind: function
difficulty: 1
concepts: [pointer-arithmetic, dereferencing, array-bounds]
prerequisites: [swap-values]
hints:
  - Draw the array as a row of boxes, with an arrow for `begin` and an arrow for `end`. Is there a box of the range under each arrow?
  - '`current++` moves a pointer to the next element, whatever the size of an element. `current` is a place, and `*current` is the value in that place.'
  - Start a pointer at `begin`, and move it on while it is less than `end`. In `sum_range`, add each value to a total that starts at 0. In `find_value`, return the pointer as soon as its value matches, and `NULL` after the loop.
