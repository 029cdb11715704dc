title: Shift the planes of a 3-D array
kind: function
difficulty: 4
concepts: [pointer-to-pointer, two-dimensional-arrays, array-bounds]
prerequisites: [alloc-2d]
bannedCalls: [malloc, calloc, realloc, free]
hints:
  - Draw three planes of two rows, with a box for every block. Are the ints of one plane next to those of the next? Which boxes really have to change?
  - You can move a whole plane by moving one pointer in `planes`. When they have all moved down, what points to the old first plane, and what does the last slot point to?
  - Save `planes[0]`. Move each later pointer down one slot, with a loop or with `memmove` (`memcpy` must not overlap). Put the saved plane in the last slot, and set its cells to 0 one row at a time.
