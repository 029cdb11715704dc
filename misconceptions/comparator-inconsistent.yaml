title: A comparator must give three consistent answers
group: sorting
lesson: |
  It can seem enough for a comparator to say whether one element is greater than another. `qsort`
  expects a negative number for less, zero for equal and a positive number for greater, and
  swapping the arguments must swap the sign. A plain `>` gives only 0 or 1, so it reports a
  smaller element as equal. Try a pair in both orders, then two equal values, then any special
  value such as NaN.
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    int compare(const void *left, const void *right) {
        int a = *(const int *)left;
        int b = *(const int *)right;
        return a > b; // MISTAKE: comparator-inconsistent
    }

    int main(void) {
        int values[3] = {30, 10, 20};
        qsort(values, 3, sizeof(int), compare);
        printf("%d %d %d\n", values[0], values[1], values[2]);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>

    typedef struct {
        int id;
        double seconds;
    } Lap;

    static int by_time(const void *left, const void *right) {
        const Lap *a = (const Lap *)left;
        const Lap *b = (const Lap *)right;
        return a->seconds < b->seconds ? -1 : 0; // MISTAKE: comparator-inconsistent
    }

    int main(void) {
        Lap laps[3] = {{1, 61.5}, {2, 58.0}, {3, 59.5}};
        qsort(laps, 3, sizeof(Lap), by_time);
        printf("%d\n", laps[0].id);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>

  int compare(const void *left, const void *right) {
      int a = *(const int *)left;
      int b = *(const int *)right;
      return (a > b) - (a < b);
  }

  int main(void) {
      int values[3] = {30, 10, 20};
      qsort(values, 3, sizeof(int), compare);
      printf("%d %d %d\n", values[0], values[1], values[2]);
      return 0;
  }
