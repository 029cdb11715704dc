title: An allocation can fail
group: allocation
lesson: |
  `malloc` works so often that it seems certain to. When it cannot find the memory it returns
  `NULL`, and so do `calloc` and `realloc`. The program then crashes later, at the first use of
  the pointer. What should your code do, and what should it tell its caller, when there is no
  memory?
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    int main(void) {
        size_t count = 100000000000000;
        int *values = malloc(count * sizeof(int)); // MISTAKE: unchecked-allocation
        values[0] = 1;
        printf("%d\n", values[0]);
        free(values);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>

    #define CAPACITY ((size_t)1 << 50)
    typedef struct {
        size_t used;
        double *entries;
    } Log;

    int main(void) {
        Log history = {0, NULL};
        history.entries = (double *)calloc(CAPACITY, sizeof(double)); // MISTAKE: unchecked-allocation
        history.entries[history.used] = 2.5;
        printf("%.1f\n", history.entries[0]);
        free(history.entries);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>

  int main(void) {
      size_t count = 100000000000000;
      int *values = malloc(count * sizeof(int));
      if (values == NULL) {
          puts("Not enough memory");
          return 0;
      }
      values[0] = 1;
      printf("%d\n", values[0]);
      free(values);
      return 0;
  }
