title: The last index is one less than the length
group: arrays
refines: [index-out-of-bounds]
lesson: |
  An array of five elements sounds as if it should have an element number 5. Indices start at 0,
  so the last one is 4, and index 5 is the memory just after the array. C does not stop you from
  going there. Try the first and last turns of your loop by hand, and see which index each one
  uses.
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        int marks[5] = {60, 72, 55, 81, 90};
        int total = 0;
        for (int i = 0; i <= 5; i++) { // MISTAKE: off-by-one
            total += marks[i];
        }
        printf("%d\n", total);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>

    #define CAPACITY 6
    typedef struct {
        size_t length;
        double *items;
    } Series;

    int main(void) {
        Series series = {CAPACITY, calloc(CAPACITY, sizeof(double))};
        if (series.items == NULL) {
            return 1;
        }
        series.items[series.length] = 9.5; // MISTAKE: off-by-one
        printf("%.1f\n", series.items[0]);
        free(series.items);
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      int marks[5] = {60, 72, 55, 81, 90};
      int total = 0;
      for (int i = 0; i < 5; i++) {
          total += marks[i];
      }
      printf("%d\n", total);
      return 0;
  }
