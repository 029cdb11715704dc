title: Join two strings by hand
kind: function
difficulty: 1
concepts: [strings, pointer-arithmetic, array-bounds]
prerequisites: [string-copy]
hints:
  - Draw `"rain"` in an array of eight boxes. Which box must the `'b'` of `"bow"` go in, and what is there now?
  - "There are two steps: find the end of `destination`, then copy `source` to that place. The old `'\\0'` is overwritten, and the result needs a new one."
  - Move a second pointer along `destination` until it points to the `'\0'`, and no further. Copy the chars of `source` from there, store a `'\0'` after them, and return `destination`.
allowedCalls: []
