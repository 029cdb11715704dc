title: Sort doubles with qsort
kind: function
difficulty: 2
concepts: [qsort, comparators, void-pointers, floating-point]
requiredCalls: [qsort]
hints:
  - '`qsort` hands your comparator the addresses of two elements. What type do they really point to? And what becomes of 0.25 when it is returned as an `int`?'
  - Compare with `<` and `>`, and do not subtract. Both are false when either side is NaN, so deal with NaN first. There are three ways for a pair to hold one.
  - Read both doubles through `const double *`. Return 0 if both are NaN, 1 if only the left is, and -1 if only the right is. Otherwise return -1, 1 or 0 by comparing them. Give `qsort` the count, and the size of one element.
