title: Edit a buffer of a fixed size
kind: function
difficulty: 2
concepts: [pointer-to-array, strings, array-bounds]
prerequisites: [read-declarations, array-length]
hints:
  - '`buffer` points to a whole array, so `*buffer` is that array. How do you write one of its characters, and how many characters of text fit in it?'
  - '`*buffer[i]` means `*(buffer[i])`, which skips `i` whole arrays. `sizeof buffer` is the size of a pointer, and `sizeof *buffer` that of the array. The `''\0''` needs one of those bytes.'
  - Write a character as `(*buffer)[i]`. In `set_text`, copy until the text ends or you have copied `sizeof *buffer - 1` characters, and then store `'\0'` after them. In `replace_char`, loop until you reach the `'\0'`.
