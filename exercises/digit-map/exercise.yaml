title: Total a map of digits
kind: program
difficulty: 2
concepts: [two-dimensional-arrays, strings, reading-input]
hints:
  - A row is text, not a number. It can start with 0 and be far too long for an `int`. How many chars does it take to store the string "305"?
  - "`scanf` with `%s` skips the newline before a row, reads the row and adds a `'\\0'` after it. The value of a digit character is the character minus `'0'`."
  - Read the sizes with `scanf`, passing their addresses. Give the grid 10 rows of 31 chars, and read each row with `%30s`. For a row's total, hold the first index still and loop over the second. For a column's total, do the opposite.
cases:
  1-example:
    weight: 2
    note: The first number is how many rows there are. The second is how many digits each row has.
  2-tall:
    note: This map has more rows than columns, and some rows start with 0.
  4-largest:
    weight: 2
    note: A row of 30 digits needs room for the '\0' after it, and with fgets for the newline too.
  5-no-final-newline:
    note: This input ends straight after its last digit, with no newline.
