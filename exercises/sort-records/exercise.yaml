title: Sort records by two keys
kind: function
difficulty: 3
concepts: [qsort, comparators, structs, void-pointers]
prerequisites: [sort-doubles]
requiredCalls: [qsort]
hints:
  - '`qsort` hands your comparator the addresses of two structs. How do you reach a member through a pointer? Which key matters only when the other is equal?'
  - A comparator has three answers, and `a > b` by itself gives only two. Subtracting gives three, but try it with a score of 2000000000 and another of -2000000000.
  - Convert both parameters to `const struct player *`. Return -1 if the left score is higher, and 1 if it is lower. Otherwise return what `strcmp` says about the names. Give `qsort` the count, and the size of one struct.
