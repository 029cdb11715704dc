title: Search a list of environments
kind: function
difficulty: 3
concepts: [pointer-to-pointer, strings, array-bounds]
prerequisites: [min-max-pointers]
hints:
  - Draw the three levels, which are the list, each environment, and each string. What are the types of `list[i]` and `list[i][j]`, and what marks the end at each level?
  - Use one loop inside another, each stopping at a `NULL` element. `==` on two strings compares where they are, not what they say. If you walk with a pointer, remember that `*p[i]` means `*(p[i])`.
  - Loop while `list[i] != NULL`, and inside it while `list[i][j] != NULL`. `find_entry` needs `strcmp`. For `find_value`, use `strncmp` on the first `strlen(name)` characters, check that the next one is `=`, and return the address just after it.
