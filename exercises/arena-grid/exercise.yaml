title: Build a grid in the caller's buffer
kind: function
difficulty: 5
concepts: [alignment, pointer-to-pointer, pointer-arithmetic, void-pointers]
prerequisites: [fill-doubles, string-table]
bannedCalls: [malloc, calloc, realloc, aligned_alloc, posix_memalign]
hints:
  - Draw a grid of 2 planes, 3 rows and 4 columns, with every arrow that `grid[1][2][3]` follows. All of the boxes must be inside the buffer. How many are there of each type?
  - There are three parts, which hold `planes` values of type `int **`, `planes * rows` of type `int *`, and `planes * rows * columns` ints. If you put them in that order, only the start needs to be aligned.
  - Skip bytes until `(uintptr_t)start % _Alignof(int **)` is 0, and return `NULL` if those bytes and the three parts exceed `size`. Plane `p` then starts at row pointer `p * rows`, and row pointer `r` points to cell `r * columns`.
