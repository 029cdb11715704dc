title: Fill an array of any type
kind: function
difficulty: 2
concepts: [bytes, void-pointers, pointer-arithmetic]
prerequisites: [array-length]
hints:
  - Draw three doubles as 24 boxes, one for each byte. At which box does each element start? Are the 8 bytes of a number such as 2.5 all alike?
  - '`memset` repeats a single byte, so it cannot write most doubles. A plain loop can. `fill_any` does not know the type, so it has to count in bytes. How many bytes from the start is element `index`?'
  - In `fill_any`, keep `elements` in an `unsigned char *`. For each index below `count`, use `memcpy` to copy `size` bytes from `value` to the place `index * size` bytes from the start.
