title: Repair a function that returns an array
kind: function
difficulty: 2
concepts: [lifetime, dynamic-allocation, out-parameters]
prerequisites: [even-numbers]
hints:
  - Read the compiler's warnings. What becomes of `digits` when the function returns? And how is the caller to learn how many digits there are?
  - A local array ends with its call. A `static` one lasts, but every call shares it and nobody may free it. Which kind of memory is new each time, and lasts until it is freed?
  - Make `digits` a pointer to `count` ints from `malloc`. If it is `NULL`, store 0 in `*length` and return `NULL`. Otherwise fill it as before, and store `count` in `*length` before you return.
