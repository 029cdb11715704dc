title: Build each row from the last
kind: function
difficulty: 3
concepts: [dynamic-allocation, lifetime, error-paths]
prerequisites: [even-numbers, free-and-null]
hints:
  - Draw two pointers, `previous` and `current`, and their blocks, as you go from row 2 to row 3. When is the last moment that you need row 2?
  - '`previous = current` copies an address, not a row. After it, both point to one block, and nothing points to the old one. What must happen just before that assignment, and what does `current` need before you write to it again?'
  - Start with `previous` as `NULL`. For each row, allocate `current`, fill it from `previous`, free `previous`, and then point `previous` at `current`. If an allocation fails, free `previous` and return `NULL`. After the loop, return `previous`.
