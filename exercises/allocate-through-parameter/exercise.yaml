title: Allocate an array through a parameter
kind: function
difficulty: 2
concepts: [pointer-to-pointer, out-parameters, dynamic-allocation, error-paths]
prerequisites: [min-max-pointers, even-numbers]
hints:
  - "Draw three things: the caller's `int *` variable, your parameter `result`, and the new block. Which arrow exists when the call starts, and which must you add?"
  - "`result` is your own copy of an address, so assigning to it tells the caller nothing. The caller's variable is `*result`. Take care when you index it, because `*result[index]` means `*(result[index])`."
  - Allocate `count` ints into a local `int *`. If it is `NULL`, store `NULL` in `*result` and return -1. Otherwise fill the array through the local, store the local in `*result` and return 0.
