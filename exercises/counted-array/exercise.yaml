title: An array that knows its length
kind: function
difficulty: 3
concepts: [structs, dynamic-allocation, array-bounds]
prerequisites: [array-length]
hints:
  - Draw the one block that you return. What lies at its start, and what comes after that? Which of the two does `sizeof(struct counted_array)` measure?
  - '`sizeof` counts nothing for a flexible array member, so you must add the room for the items yourself. For `counted_get`, list the valid indices of an array of 3 items, and of one with none.'
  - Ask `malloc` for the size of the struct plus `length` times the size of an int. Check the result, set its `length` and copy the values in a loop. In `counted_get`, return `false` unless `index` is less than the length.
