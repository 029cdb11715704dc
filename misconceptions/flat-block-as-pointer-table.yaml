title: A block of values holds no row pointers
group: dimensions
lesson: |
  It can seem that storing a big enough block in an `int **` makes it a grid. With that type,
  `grid[row][column]` first reads a pointer from `grid[row]` and then follows it. A fresh block
  has no such pointers in it, so its bytes are used as an address. Either something must set a
  pointer for each row, or the position must be worked out from the row and the column.
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    int main(void) {
        int rows = 3;
        int columns = 4;
        int **grid = malloc(rows * columns * sizeof(int)); // MISTAKE: flat-block-as-pointer-table
        if (grid == NULL) {
            return 1;
        }
        grid[1][2] = 7;
        printf("%d\n", grid[1][2]);
        free(grid);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>

    #define WIDTH 4
    #define HEIGHT 4
    typedef unsigned char Pixel;
    typedef struct {
        Pixel **rows;
    } Image;

    int main(void) {
        Pixel *block = calloc(WIDTH * HEIGHT, sizeof(Pixel));
        if (block == NULL) {
            return 1;
        }
        Image image;
        image.rows = (Pixel **)block; // MISTAKE: flat-block-as-pointer-table
        image.rows[1][2] = 255;
        printf("%d\n", image.rows[1][2]);
        free(block);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>

  int main(void) {
      int rows = 3;
      int columns = 4;
      int *grid = malloc(rows * columns * sizeof(int));
      if (grid == NULL) {
          return 1;
      }
      grid[1 * columns + 2] = 7;
      printf("%d\n", grid[1 * columns + 2]);
      free(grid);
      return 0;
  }
