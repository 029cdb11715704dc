title: Point to the smallest and the largest
kind: function
difficulty: 2
concepts: [pointer-to-pointer, out-parameters, pointer-arithmetic]
prerequisites: [max-of-three]
hints:
  - Draw the array, the caller's two pointer variables, and your parameters. What do `smallest`, `*smallest` and `**smallest` each name?
  - "`*smallest` is the caller's pointer, which is what you must set. `**smallest` is the int that it points to, and there is no such int until you have set it."
  - If `begin == end`, store `NULL` in `*smallest` and `*largest`. Otherwise store `begin` in both, and walk a pointer up to `end`, stopping before it. Store it in `*smallest` whenever its value is less than `**smallest`, and do likewise for the largest.
