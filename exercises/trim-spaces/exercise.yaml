title: Trim a string in place
kind: function
difficulty: 2
concepts: [strings, pointer-arithmetic, array-bounds]
prerequisites: [string-append, reverse-in-place]
hints:
  - The caller still looks at the start of its own array after the call. Does moving your pointer past the spaces change what the caller sees?
  - Find the first char to keep and the last. In a string of only spaces there are none, so the search from the back must not pass the search from the front. The old and new places of the text can overlap, which `strcpy` and `memcpy` do not allow.
  - Move `start` past the white space at the front. Put `end` on the `'\0'`, and move it back while `end > start` and the char before it is white space. Move those `end - start` chars to `text` with `memmove` or a loop, and store a `'\0'` after them.
