title: sizeof a pointer is not the size of what it points to
group: arrays
lesson: |
  Because `sizeof` measures a whole array, it seems that it should measure one through a pointer
  too. It gives the size of the pointer itself, usually 8 bytes, however much memory lies behind
  it. An array parameter is really a pointer, even when it is written with brackets. Where is the
  real size known, and how can it reach the code that needs it?
faulty:
  - |
    #include <stdio.h>

    int sum(int values[]) {
        int count = sizeof(values) / sizeof(values[0]); // MISTAKE: sizeof-pointer
        int total = 0;
        for (int i = 0; i < count; i++) {
            total += values[i];
        }
        return total;
    }

    int main(void) {
        int values[5] = {1, 2, 3, 4, 5};
        printf("%d\n", sum(values));
        return 0;
    }
  - |
    #include <stdio.h>
    #include <string.h>

    #define DAYS 7
    typedef struct {
        double *rain;
    } Week;

    int main(void) {
        double readings[DAYS] = {1, 2, 3, 4, 5, 6, 7};
        Week week = {readings};
        memset(week.rain, 0, sizeof week.rain); // MISTAKE: sizeof-pointer
        printf("%.1f\n", week.rain[DAYS - 1]);
        return 0;
    }
correct: |
  #include <stdio.h>

  int sum(int values[], int count) {
      int total = 0;
      for (int i = 0; i < count; i++) {
          total += values[i];
      }
      return total;
  }

  int main(void) {
      int values[5] = {1, 2, 3, 4, 5};
      printf("%d\n", sum(values, sizeof(values) / sizeof(values[0])));
      return 0;
  }
