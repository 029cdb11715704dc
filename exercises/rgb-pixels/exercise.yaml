title: Allocate and flip RGB pixels
kind: function
difficulty: 3
concepts: [pointer-to-array, declarations, dynamic-allocation, strides]
prerequisites: [read-declarations, fixed-buffer]
hints:
  - Compare `unsigned char (*p)[3]` with `unsigned char *p[3]`. How many pointers does each declare? For the first, how many bytes lie between `p[0]` and `p[1]`?
  - One `malloc` is enough, because the block holds bytes and no pointers. A pixel is an array, so `=` cannot copy it. Copy its three channels one by one, or use `memcpy`.
  - Declare `unsigned char (*pixels)[3]`, and allocate `rows * columns * sizeof *pixels` bytes. To flip a row, swap each channel of column `c` with that of column `columns - 1 - c`, and stop at the middle.
