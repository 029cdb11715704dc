title: Separately allocated rows are not one block
group: dimensions
lesson: |
  Because `grid[row][column]` looks the same for every kind of grid, the rows can seem to lie end
  to end. When each row comes from its own allocation, the rows may be anywhere, and the table
  holds only their addresses. One `memset`, `memcpy` or running pointer cannot get from one row to
  the next. How many separate blocks are there, and does your code visit each?
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>
    #include <string.h>

    int main(void) {
        int *rows[3];
        for (int i = 0; i < 3; i++) {
            rows[i] = malloc(4 * sizeof(int));
            if (rows[i] == NULL) {
                return 1;
            }
        }
        memset(rows[0], 0, 3 * 4 * sizeof(int)); // MISTAKE: jagged-as-contiguous
        printf("%d\n", rows[2][3]);
        for (int i = 0; i < 3; i++) {
            free(rows[i]);
        }
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>
    #include <string.h>

    enum { ROWS = 3, COLUMNS = 5 };
    typedef double *Row;

    int main(void) {
        Row *table = (Row *)malloc(ROWS * sizeof(Row));
        if (table == NULL) {
            return 1;
        }
        for (int i = 0; i < ROWS; i++) {
            table[i] = (Row)calloc(COLUMNS, sizeof(double));
        }
        double snapshot[ROWS][COLUMNS];
        memcpy(snapshot, table, ROWS * COLUMNS * sizeof(double)); // MISTAKE: jagged-as-contiguous
        printf("%.1f\n", snapshot[1][1]);
        for (int i = 0; i < ROWS; i++) {
            free(table[i]);
        }
        free(table);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>
  #include <string.h>

  int main(void) {
      int *rows[3];
      for (int i = 0; i < 3; i++) {
          rows[i] = malloc(4 * sizeof(int));
          if (rows[i] == NULL) {
              return 1;
          }
      }
      for (int i = 0; i < 3; i++) {
          memset(rows[i], 0, 4 * sizeof(int));
      }
      printf("%d\n", rows[2][3]);
      for (int i = 0; i < 3; i++) {
          free(rows[i]);
      }
      return 0;
  }
