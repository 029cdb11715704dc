title: Copy a table of strings
kind: function
difficulty: 3
concepts: [strings, pointer-to-pointer, dynamic-allocation, error-paths]
prerequisites: [allocate-through-parameter]
hints:
  - Draw the result for two words. How many separate blocks are there, and what is in the last place of each one?
  - The table needs `count + 1` pointers, and each word needs a block of `strlen(word) + 1` bytes. Assigning one `char *` to another copies an address, not the characters.
  - Build the table in a local `char **`. For each word, allocate a block and `strcpy` into it. If that allocation fails, its slot holds `NULL`, so `free_strings` can free all that came before. Store the table in `*result` last.
