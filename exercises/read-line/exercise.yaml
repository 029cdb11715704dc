title: Read a line of any length
kind: function
difficulty: 3
concepts: [strings, reading-input, reallocation, error-paths, files]
prerequisites: [string-copy, growing-array]
hints:
  - You cannot know the length of a line until you have read it. What must you check before you store each char, and what else needs room at the end?
  - Keep a length and a capacity, and double the capacity when the block is full. `fgetc` returns an `int`, so that `EOF` differs from every char. If `realloc` fails, the old block is still yours to free.
  - Read one char, and return `NULL` if it is `EOF`. Allocate a small block. Until you meet a newline or `EOF`, store the char and read another. Whenever `length + 1` reaches the capacity, `realloc` into a second pointer and check it. Finish with a `'\0'`.
bannedCalls: [getline, getdelim]
