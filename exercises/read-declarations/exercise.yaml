title: Turn English into declarations
kind: function
difficulty: 2
concepts: [declarations, pointer-to-array, pointer-to-pointer]
prerequisites: [min-max-pointers]
hints:
  - Read a declaration from its name outwards. Say what is on the right of the name first, then what is on the left. Parentheses around the name change that order.
  - '`[]` and `()` bind more tightly than `*`, so a pointer to an array or to a function needs parentheses. A `const` just after a `*` belongs to that pointer. One before every `*` belongs to the value at the end.'
  - Write the name, then follow the English from left to right. For "pointer to", put `*` on the left, or `*const` for a const pointer. For "array of" or "function", put `[n]` or the parameters on the right, first wrapping what you have in parentheses if it starts with `*`. Put the last type in front.
