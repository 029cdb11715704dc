title: Free the parts before the block that points to them
group: lifetime
lesson: |
  It can seem that blocks may be freed in any order, as long as each is freed once. The addresses
  of the rows are stored inside the table, so once the table is freed you may no longer read them.
  The same goes for a struct and the blocks that its members point to. Before freeing a block, ask
  whether it holds an address that you still need.
faulty:
  - |
    #include <stdlib.h>

    int main(void) {
        int **rows = malloc(3 * sizeof(int *));
        if (rows == NULL) {
            return 1;
        }
        for (int i = 0; i < 3; i++) {
            rows[i] = calloc(4, sizeof(int));
        }
        free(rows); // MISTAKE: free-order
        for (int i = 0; i < 3; i++) {
            free(rows[i]);
        }
        return 0;
    }
  - |
    #include <stdlib.h>

    typedef struct {
        double *cells;
    } Matrix;

    static void destroy(Matrix *matrix) {
        free((void *)matrix); // MISTAKE: free-order
        free((void *)matrix->cells);
    }

    int main(void) {
        Matrix *matrix = (Matrix *)malloc(sizeof(Matrix));
        if (matrix == NULL) {
            return 1;
        }
        matrix->cells = (double *)calloc(6, sizeof(double));
        destroy(matrix);
        return 0;
    }
correct: |
  #include <stdlib.h>

  int main(void) {
      int **rows = malloc(3 * sizeof(int *));
      if (rows == NULL) {
          return 1;
      }
      for (int i = 0; i < 3; i++) {
          rows[i] = calloc(4, sizeof(int));
      }
      for (int i = 0; i < 3; i++) {
          free(rows[i]);
      }
      free(rows);
      return 0;
  }
