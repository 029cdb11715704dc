title: sizeof must measure the type that is stored
group: allocation
lesson: |
  Any `sizeof` inside a `malloc` can make the size look right. The compiler does not check it
  against the pointer that receives the block, so measuring the wrong type gives the wrong number
  of bytes. A table of `int *` holds pointers, for example, and those are usually twice the size
  of ints. What is the type of one element of this block?
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    int main(void) {
        int count = 6;
        double *prices = malloc(count * sizeof(int)); // MISTAKE: wrong-sizeof-type
        if (prices == NULL) {
            return 1;
        }
        for (int i = 0; i < count; i++) {
            prices[i] = i * 1.5;
        }
        printf("%.1f\n", prices[count - 1]);
        free(prices);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>

    #define ROWS 4
    typedef short Cell;
    typedef struct {
        Cell **rows;
    } Grid;

    int main(void) {
        Cell storage[ROWS][2] = {{0}};
        Grid grid;
        grid.rows = (Cell **)calloc(ROWS, sizeof(Cell)); // MISTAKE: wrong-sizeof-type
        if (grid.rows == NULL) {
            return 1;
        }
        for (int i = 0; i < ROWS; i++) {
            grid.rows[i] = storage[i];
        }
        printf("%d\n", grid.rows[1][1]);
        free(grid.rows);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>

  int main(void) {
      int count = 6;
      double *prices = malloc(count * sizeof(double));
      if (prices == NULL) {
          return 1;
      }
      for (int i = 0; i < count; i++) {
          prices[i] = i * 1.5;
      }
      printf("%.1f\n", prices[count - 1]);
      free(prices);
      return 0;
  }
