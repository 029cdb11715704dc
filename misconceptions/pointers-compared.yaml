title: Comparing pointers compares places, not values
group: indirection
lesson: |
  With two pointers, `a > b` can look like a question about the values that they point to. It asks
  which address comes later in memory, and that has a meaning only when both point into the same
  array or object. The answer stays the same whatever values are stored there. Do you want to
  compare where the things are, or what they hold?
faulty:
  - |
    #include <stdio.h>

    int *larger(int *first, int *second) {
        if (first > second) { // MISTAKE: pointers-compared
            return first;
        }
        return second;
    }

    int main(void) {
        int apples = 9;
        int pears = 4;
        printf("%d\n", *larger(&apples, &pears));
        return 0;
    }
  - |
    #include <stdio.h>

    typedef const double *Reading;
    typedef struct {
        Reading indoor;
        Reading outdoor;
    } Station;

    int main(void) {
        double room = 21.5;
        double garden = 8.0;
        Station station = {&room, &garden};
        Reading colder = station.indoor < station.outdoor ? station.indoor : station.outdoor; // MISTAKE: pointers-compared
        printf("%.1f\n", *colder);
        return 0;
    }
correct: |
  #include <stdio.h>

  int *larger(int *first, int *second) {
      if (*first > *second) {
          return first;
      }
      return second;
  }

  int main(void) {
      int apples = 9;
      int pears = 4;
      printf("%d\n", *larger(&apples, &pears));
      return 0;
  }
