title: Point to the largest of three
kind: function
difficulty: 1
concepts: [addresses, dereferencing, lifetime]
prerequisites: [swap-values]
hints:
  - You compare values, but you return an address. Which of `a` and `*a` is the value, and which is the address?
  - The answer is always one of the three pointers that you were given. A copy of the largest value will not do, because your own variables are gone once you return.
  - Keep an `int *` that starts as `a`. If the int at `b` is greater than the int that it points to, point it at `b` instead. Do the same for `c`, and return it.
