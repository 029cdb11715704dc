title: Moving down one row skips a whole row of columns
group: dimensions
lesson: |
  When a grid is kept in one block, it is tempting to multiply the row number by the number of
  rows. The rows lie end to end, so the distance from one to the next is the length of a row,
  which is the number of columns. A square grid hides the mistake because the two numbers are
  equal. Draw a grid with two rows and three columns, and count where the second row begins.
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        int rows = 2;
        int columns = 3;
        int cells[6] = {1, 2, 3, 4, 5, 6};
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                printf("%d ", cells[row * rows + column]); // MISTAKE: wrong-stride
            }
            printf("\n");
        }
        return 0;
    }
  - |
    #include <stdio.h>

    typedef struct {
        size_t height;
        size_t width;
        double *cells;
    } Matrix;

    static void fill(Matrix *matrix, double value) {
        for (size_t y = 0; y < matrix->height; y++) {
            for (size_t x = 0; x < matrix->width; x++) {
                *(matrix->cells + matrix->height * y + x) = value; // MISTAKE: wrong-stride
            }
        }
    }

    int main(void) {
        double cells[8] = {0};
        Matrix matrix = {2, 4, cells};
        fill(&matrix, 1.5);
        printf("%.1f\n", cells[7]);
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      int rows = 2;
      int columns = 3;
      int cells[6] = {1, 2, 3, 4, 5, 6};
      for (int row = 0; row < rows; row++) {
          for (int column = 0; column < columns; column++) {
              printf("%d ", cells[row * columns + column]);
          }
          printf("\n");
      }
      return 0;
  }
