title: Repair the array lengths
kind: function
difficulty: 2
concepts: [array-decay, array-bounds, pointer-to-pointer]
prerequisites: [swap-values]
hints:
  - What does a function really receive when you pass it an array? Work out what `sizeof values` is inside `sum_values`, and whether it depends on the array at all.
  - An array parameter is a pointer, and a pointer does not know how many elements follow it. Either the caller says how many there are, or the array has an agreed last element. Which is it for each function?
  - Both int functions should loop while the index is less than `count`. In `count_words`, count elements from the start until you reach one that is `NULL`, and do not count that one.
