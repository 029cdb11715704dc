title: A difference cut to an int can lose its sign
group: sorting
lesson: |
  Returning the difference of two values looks like a neat way to compare them. A comparator
  returns an int, so a difference such as 0.4 is cut to 0 and the two values count as equal. A
  difference between wider integers can lose its top bits in the same way. Only the sign matters
  to `qsort`, so how could you find it without subtracting?
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    int compare(const void *left, const void *right) {
        double a = *(const double *)left;
        double b = *(const double *)right;
        return a - b; // MISTAKE: comparator-truncates
    }

    int main(void) {
        double times[3] = {0.9, 0.2, 0.5};
        qsort(times, 3, sizeof(double), compare);
        printf("%.1f %.1f %.1f\n", times[0], times[1], times[2]);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>

    typedef float Price;
    typedef struct {
        int id;
        Price price;
    } Item;

    static int by_price(const void *left, const void *right) {
        return (int)(((const Item *)left)->price - ((const Item *)right)->price); // MISTAKE: comparator-truncates
    }

    int main(void) {
        Item items[3] = {{1, 2.75f}, {2, 2.25f}, {3, 2.5f}};
        qsort(items, 3, sizeof(Item), by_price);
        printf("%d\n", items[0].id);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>

  int compare(const void *left, const void *right) {
      double a = *(const double *)left;
      double b = *(const double *)right;
      return (a > b) - (a < b);
  }

  int main(void) {
      double times[3] = {0.9, 0.2, 0.5};
      qsort(times, 3, sizeof(double), compare);
      printf("%.1f %.1f %.1f\n", times[0], times[1], times[2]);
      return 0;
  }
