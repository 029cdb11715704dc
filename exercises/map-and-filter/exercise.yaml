title: Pass a function to a function
kind: function
difficulty: 3
concepts: [function-pointers, void-pointers, array-bounds]
prerequisites: [reverse-in-place, fill-doubles]
hints:
  - A pointer to a function is called just like a function. What does `change(values[0])` give you, and where must that result go?
  - '`keep_if` does not know what `context` points to, and only passes it on. `is_at_least` does know, so it converts the `void *` to an `int *` and reads the int there.'
  - In `keep_if`, keep a count of the values kept so far. Call `test(values[index], context)` once for each index. When it is true, copy that value to the position given by the count, and add 1 to the count.
