title: A loop does not stop at the edge of an array
group: arrays
refines: [index-out-of-bounds, off-by-one]
lesson: |
  A loop goes on for as long as its own condition holds. It knows nothing of the arrays that its
  body uses, and the test of an outer loop is not looked at while an inner one runs. When an index
  is worked out from a counter, the counter's range has to leave room for whatever is added or
  taken away. Try the first and last turns by hand: which index does each one use?
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        int rain[6] = {3, 0, 8, 1, 4, 2};
        int days = 6, span = 3;
        for (int first = 0; first < days - span + 2; first++) { // MISTAKE: loop-leaves-array
            int total = 0;
            for (int day = 0; day < span; day++) {
                total += rain[first + day];
            }
            printf("%d\n", total);
        }
        return 0;
    }
  - |
    #include <stdio.h>

    int main(void) {
        int seats[4] = {1, 0, 1, 1};
        int at = 0, rows = 0;
        while (at <= 3) {
            while (seats[at] == 1) { // MISTAKE: loop-leaves-array
                at++;
            }
            rows++;
            at++;
        }
        printf("%d\n", rows);
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      int rain[6] = {3, 0, 8, 1, 4, 2};
      int days = 6, span = 3;
      for (int first = 0; first + span <= days; first++) {
          int total = 0;
          for (int day = 0; day < span; day++) {
              total += rain[first + day];
          }
          printf("%d\n", total);
      }
      return 0;
  }
