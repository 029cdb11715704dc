title: Follow a chain of offsets
kind: function
difficulty: 3
concepts: [pointer-arithmetic, void-pointers, pointer-to-pointer, structs]
prerequisites: [min-max-pointers]
hints:
  - Draw the three structs of the example, and follow the offsets by hand. At each step, are you holding the address of a member, or the pointer that is stored in it?
  - Adding 1 to a pointer moves it by the size of what it points to, so count bytes with a `char *`. A member that holds a pointer is read through a pointer to a pointer.
  - Keep a `char *address` that starts at `base`. For each offset, add it to `address`. Unless it was the last, replace `address` with `*(void **)address`, and return `NULL` if that is `NULL`.
