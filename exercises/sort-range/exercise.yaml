title: Sort part of an array
kind: function
difficulty: 2
concepts: [qsort, comparators, pointer-arithmetic, array-bounds]
prerequisites: [sort-doubles]
requiredCalls: [qsort]
hints:
  - '`qsort` does not know where your array really begins. It sorts whatever you describe with an address and a count. Where does the slice begin, and how many elements are in it?'
  - The second argument of `qsort` counts elements, and only the third is in bytes. Your comparator gets the addresses of two ints, and must compare the ints at those addresses.
  - Pass `values + start`, with a count of `end - start`. In the comparator, read both ints through `const int *`. Return -1, 1 or 0 by comparing them with `<` and `>`, because subtracting can overflow.
