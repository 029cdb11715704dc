title: Draw a spiral
kind: program
difficulty: 3
concepts: [two-dimensional-arrays, array-bounds, structs, lifetime]
prerequisites: [return-an-array, row-view]
hints:
  - The numbers are not printed in the order that they are counted, so fill a grid first and print it afterwards. If a function makes that grid, will its cells still exist when the function has returned?
  - Keep four edges, `top`, `bottom`, `left` and `right`, round the part that is still empty. Decide whether each is the last empty line or one past it, and keep to that. After you fill a side, move its edge inwards.
  - Get the cells from `malloc`, and find one at `row * columns + column`. Fill the top side, the right, the bottom and the left, over and over. Check before every side that there are still numbers to place, because the spiral can end on any of them.
cases:
  1-example:
    weight: 2
    note: Turn at the last empty cell of each side. A corner belongs to two sides, but gets only one number.
  2-square:
    note: A square with an odd size ends on the single cell in its middle.
  3-one-row:
    note: With one row, the spiral ends at its first corner. No cell may be filled a second time.
  4-tall:
    note: This spiral has more rows than columns, and ends on the way down its middle column.
