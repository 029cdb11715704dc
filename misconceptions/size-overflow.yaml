title: A size can overflow before malloc sees it
group: allocation
lesson: |
  It seems that asking for too much memory should simply make `malloc` fail. The size is worked
  out first, in the types of its operands, and a product too big for that type can come out small.
  `malloc` may then succeed with a block far smaller than you meant. In which type is the
  multiplication done, and how could you check beforehand that the result fits?
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    int main(void) {
        int width = 65536;
        int height = 65536;
        char *pixels = malloc(width * height); // MISTAKE: size-overflow
        if (pixels == NULL) {
            return 1;
        }
        pixels[width] = 1;
        printf("%d\n", pixels[width]);
        free(pixels);
        return 0;
    }
  - |
    #include <stdint.h>
    #include <stdio.h>
    #include <stdlib.h>

    typedef int32_t Extent;
    typedef struct {
        Extent rows;
        Extent columns;
    } Shape;

    int main(void) {
        Shape shape = {4, 1073741825};
        size_t bytes = (size_t)(shape.rows * shape.columns) * sizeof(double); // MISTAKE: size-overflow
        double *cells = (double *)malloc(bytes);
        if (cells == NULL) {
            return 1;
        }
        cells[5] = 1.5;
        printf("%.1f\n", cells[5]);
        free(cells);
        return 0;
    }
correct: |
  #include <limits.h>
  #include <stdio.h>
  #include <stdlib.h>

  int main(void) {
      int width = 65536;
      int height = 65536;
      if (width > INT_MAX / height) {
          puts("The image is too large");
          return 0;
      }
      char *pixels = malloc(width * height);
      if (pixels == NULL) {
          return 1;
      }
      pixels[width] = 1;
      printf("%d\n", pixels[width]);
      free(pixels);
      return 0;
  }
