title: Multiply two matrices
kind: function
difficulty: 2
concepts: [two-dimensional-arrays, array-bounds, out-parameters]
prerequisites: [incomplete-dimensions]
hints:
  - Work out one cell of the example by hand. Which row of `left` and which column of `right` did you use, and how many products did you add?
  - You need three nested loops, one for each size. Two of them choose a cell of `product`, and the innermost adds up its terms. What must that sum start from, and how often?
  - For each `row` below `rows` and each `column` below `columns`, start a sum at 0. Add `left[row][k] * right[k][column]` for each `k` below `inner`, and then store the sum.
