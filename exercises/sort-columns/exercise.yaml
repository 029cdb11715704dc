title: Sort the columns of a matrix
kind: function
difficulty: 3
concepts: [two-dimensional-arrays, strides, array-bounds]
prerequisites: [swap-values, column-sum]
hints:
  - Think of each column as one card, with its key at the top. How would you sort the cards, and what has to move when two of them change places?
  - Use any simple sort on `matrix[0]` to `matrix[columns - 1]`. Wherever it would swap two keys, swap the two whole columns. How many ints lie between a cell and the one below it?
  - Write a function that swaps columns `a` and `b`. For every row, it swaps `matrix[row * columns + a]` with `matrix[row * columns + b]`. Compare the keys once, before you call it.
