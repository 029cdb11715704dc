title: Sort an array of strings
kind: function
difficulty: 3
concepts: [qsort, comparators, pointer-to-pointer, strings]
prerequisites: [env-lists, sort-doubles]
requiredCalls: [qsort]
hints:
  - '`qsort` hands your comparator the addresses of two elements. In an array of `int`, each is really an `int *`. What is each in an array of `char *`?'
  - Draw the arrows from `left` to the array, and from there to the letters. `strcmp` needs the second arrow. Comparing two strings with `<` tells you only where they are stored.
  - Convert each parameter to `char *const *`, and dereference it once to get the string. Return what `strcmp` says about the two strings. The size to give `qsort` is that of one pointer.
