title: Pad data into 16-byte blocks
kind: function
difficulty: 2
concepts: [array-bounds, bytes]
prerequisites: [fill-doubles]
hints:
  - Draw 20 bytes of data in two blocks of 16 boxes. Which indices hold data, and which hold padding? What is the very last index?
  - Work out the number of blocks first, and try your formula on lengths of 0, 1, 16 and 17. Then copy and pad as two separate steps. If you count down, remember that a `size_t` is never below 0.
  - The number of blocks is `(length + BLOCK_SIZE - 1) / BLOCK_SIZE`. Copy `length` bytes. Then store 0 at each index from `length` up to, but not including, the number of blocks times `BLOCK_SIZE`.
