title: Sum an array of any depth
kind: function
difficulty: 4
concepts: [void-pointers, pointer-to-pointer, array-bounds]
prerequisites: [pointer-chain, env-lists]
hints:
  - Write the function for depth 1, and then for depth 2. What does each element of the outer block point to, and have you already written code that sums one of those?
  - At depth 1 the block holds ints. At any greater depth it holds pointers, each to an array that is one level shallower. The function can call itself on those. Which lengths do they have?
  - If `depth` is 1, treat `array` as a `const int *` and add up `lengths[0]` ints. Otherwise treat it as a `void *const *`, and add up the results of calling yourself on its `lengths[0]` pointers, with `depth - 1` and `lengths + 1`.
