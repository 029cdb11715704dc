title: Where an array differs from its reverse
kind: function
difficulty: 2
concepts: [dynamic-allocation, lifetime, out-parameters, array-bounds]
prerequisites: [even-numbers]
hints:
  - Write an array of five values with its reverse underneath. Which position of the original lies under position 0? Which under position 1?
  - You need no reversed copy, because position `index` faces position `length - 1 - index`. The result holds plain ints and must outlast the call. At most how many are there, and how many bytes is that?
  - Allocate `length * sizeof(int)` bytes, keep them in an `int *` and check it. Go through every position, and when its value differs from the one that it faces, add the position to the result. Store the number added in `*count`.
