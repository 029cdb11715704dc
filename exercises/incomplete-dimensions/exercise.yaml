title: Repair the missing dimensions
kind: function
difficulty: 2
concepts: [two-dimensional-arrays, declarations, array-decay]
prerequisites: [grid-perimeter]
hints:
  - Start with the compiler's first message, and read its warnings too. To find `table[2][1]`, the compiler must skip two whole rows. What must it know to do that?
  - Only the first size of an array may be left out. Every other size must be given, must be big enough for the values, and must be declared before it is used. A row that holds a string needs room for its terminator.
  - A row of `fares` has 2 values and a row of `departures` has 4. A row of `destinations` needs one more char than the longest name has. In `day_total`, put the parameter `sailings` before the array, and change the call to match.
