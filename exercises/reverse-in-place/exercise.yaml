title: Reverse an array in place
kind: function
difficulty: 1
concepts: [pointer-arithmetic, dereferencing, array-bounds]
prerequisites: [walk-an-array]
hints:
  - Reverse five cards on a table by swapping two at a time. Which two do you swap first, and when do you stop?
  - The last element is at `values + count - 1`, and an empty array has no last element. If you carry on past the middle, you swap every pair back again.
  - Return at once if `count` is less than 2. Point `left` at the first element and `right` at the last. While `left < right`, swap the ints that they point to, and move each pointer one step towards the other.
allowedCalls: []
