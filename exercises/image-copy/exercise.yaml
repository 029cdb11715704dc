title: Keep a copy of an image
kind: function
difficulty: 3
concepts: [structs, lifetime, dynamic-allocation, two-dimensional-arrays]
prerequisites: [return-an-array, row-view]
hints:
  - The struct has room for a pointer, but not for the pixels. Where can they live so that they are still there after `image_copy` returns, whatever the caller does to `source`?
  - Ask `malloc` for enough bytes to hold `height * width` ints. Then copy every pixel. Assigning a pointer copies no pixels, and assigning through one copies only one.
  - Loop over the rows and columns, and store each pixel at index `row * width + column`. In `image_free`, free the block and then reset all three members. The same reset is what you need when `malloc` fails.
