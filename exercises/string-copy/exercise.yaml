title: Copy a string by hand
kind: function
difficulty: 1
concepts: [strings, pointer-arithmetic, dereferencing]
prerequisites: [string-length]
hints:
  - Draw the two arrays and the two pointers. Does `destination = source` change anything inside either array?
  - Copy one char at a time. A loop that stops at the `'\0'` has not copied it, and without it the copy has no end.
  - Walk a second pointer along the destination, so that `destination` still points to the start. While `*source` is not `'\0'`, store it through that pointer and move both on. Then store a `'\0'`, and return `destination`.
allowedCalls: []
