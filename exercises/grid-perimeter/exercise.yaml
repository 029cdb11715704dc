title: Repair the island's perimeter
kind: function
difficulty: 2
concepts: [two-dimensional-arrays, array-decay, array-bounds]
prerequisites: [digit-map]
hints:
  - Read the compiler's warning, then draw the grid as it lies in memory. `is_land` expects to find pointers there. Are there any?
  - A 2-D array is one block of ints, row after row, so a function must know the length of a row to find `grid[row][column]`. Once that is repaired, list the four neighbours of `grid[0][0]`.
  - Declare the `grid` parameter of `is_land` just as `island_perimeter` does, and pass it `rows` too. Before it reads a cell, have it return 0 if the row or the column is below 0 or past the last one.
