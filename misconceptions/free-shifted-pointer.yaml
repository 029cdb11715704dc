title: free needs the address where the block starts
group: lifetime
lesson: |
  Any pointer into a block can seem good enough to free it. The allocator knows the block only by
  the exact address that it returned. A pointer that has been moved along, even by one element, is
  no longer that address. Which variable still remembers the start when it is time to free?
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    int main(void) {
        int *values = malloc(4 * sizeof(int));
        if (values == NULL) {
            return 1;
        }
        int *cursor = values;
        for (int i = 0; i < 3; i++) {
            *cursor = i;
            cursor++;
        }
        printf("%d\n", values[2]);
        free(cursor); // MISTAKE: free-shifted-pointer
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>

    #define RADIUS 2
    typedef struct {
        double *centre;
    } Window;

    int main(void) {
        double *block = (double *)calloc(2 * RADIUS + 1, sizeof(double));
        if (block == NULL) {
            return 1;
        }
        Window window = {block + RADIUS};
        printf("%.1f\n", window.centre[-RADIUS]);
        free((void *)window.centre); // MISTAKE: free-shifted-pointer
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>

  int main(void) {
      int *values = malloc(4 * sizeof(int));
      if (values == NULL) {
          return 1;
      }
      int *cursor = values;
      for (int i = 0; i < 3; i++) {
          *cursor = i;
          cursor++;
      }
      printf("%d\n", values[2]);
      free(values);
      return 0;
  }
