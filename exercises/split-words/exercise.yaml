title: Split a line into words
kind: function
difficulty: 3
concepts: [strings, pointer-to-pointer, array-bounds]
prerequisites: [trim-spaces, min-max-pointers]
hints:
  - Draw `"to  be"` as a row of boxes, with an arrow to the start of each word. What would `printf` print from the first arrow, and which one box must change to stop it sooner?
  - No word is copied. Each entry of `words` points into `line`, and a `'\0'` over the space after a word makes it a string. Take care to tell a `'\0'` that you have just written from the one that ends the line.
  - Repeat these steps. Skip spaces, and stop if you are at the `'\0'`. Store the pointer if there is room, and count the word. Move to the end of the word. If that is a space, overwrite it with `'\0'` and step past it.
bannedCalls: [strtok, strtok_r, strsep]
