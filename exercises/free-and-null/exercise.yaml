title: Free a block and clear the pointer
kind: function
difficulty: 1
concepts: [pointer-to-pointer, dynamic-allocation, lifetime]
prerequisites: [allocate-through-parameter]
hints:
  - Draw the block, the caller's variable and your parameter `pointer`, with the arrows between them. Which of the three is to be freed, and which is to change?
  - The caller's variable is `*pointer`. `free` is given a copy of the address in it, so `free` cannot change that variable. Once you have cleared it, can you still find the block?
  - Return at once if `pointer` is `NULL`. Otherwise pass `*pointer` to `free`, and only then store `NULL` in `*pointer`. `free(NULL)` does nothing, so a second call needs no special care.
