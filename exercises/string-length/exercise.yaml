title: Measure a string by hand
kind: function
difficulty: 1
concepts: [strings, pointer-arithmetic, dereferencing]
prerequisites: [walk-an-array]
hints:
  - Draw the string `"cat"` as a row of boxes. How many boxes are there, and what is in the last one?
  - "`sizeof text` is the size of a pointer, however long the string is. The only way to find the end is to look at each char until you meet `'\\0'`, which is not the same as the digit `'0'`."
  - Start a second pointer at `text`, and move it on while the char that it points to is not `'\0'`. Subtracting `text` from it then gives the number of steps that it took.
allowedCalls: []
