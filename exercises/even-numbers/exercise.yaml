title: Return the even numbers
kind: function
difficulty: 2
concepts: [out-parameters, dynamic-allocation, lifetime]
prerequisites: [swap-values, array-length]
hints:
  - The caller needs two things from you, an array and a number. How does each get there, and where must the array live to outlast your function?
  - Allocate the result with `malloc`. There cannot be more than `length` even numbers. Keep two positions, one to read from and one to write to. What does `*count` hold before you store anything in it?
  - Set `*count` to 0, allocate `length` ints and check the result. Copy each value whose remainder by 2 is 0 to position `*count`, then add 1 to the count. That is `(*count)++`, because without the brackets `++` moves the pointer.
