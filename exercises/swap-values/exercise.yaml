title: Swap two values
kind: function
difficulty: 1
concepts: [addresses, dereferencing]
prerequisites: []
hints:
  - Draw the caller's two variables as boxes, and `a` and `b` as arrows to them. Which must change, the arrows or what is in the boxes?
  - '`a` is an address, and `*a` is the int at that address. Once you store something in `*a`, its old value is gone. Where could you keep it?'
  - Save `*a` in a plain `int` variable. Then copy `*b` into `*a`, and the saved value into `*b`.
