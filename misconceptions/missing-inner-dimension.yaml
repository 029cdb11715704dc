title: The compiler needs the length of a row
group: dimensions
lesson: |
  One pair of brackets may be left empty, so it seems that all of them may be. To find
  `grid[row][column]`, the compiler must skip whole rows, and for that it needs to know how long a
  row is. Only the first dimension can be left out. How will this declaration learn the number of
  columns?
faulty:
  - |
    #include <stdio.h>

    int corner(int grid[][]) { // MISTAKE: missing-inner-dimension
        return grid[1][2];
    }

    int main(void) {
        int grid[2][3] = {{1, 2, 3}, {4, 5, 6}};
        printf("%d\n", corner(grid));
        return 0;
    }
  - |
    #include <stdio.h>

    #define ROWS 2
    typedef double Weight;

    int main(void) {
        static const Weight kernel[ROWS][] = {{0.1, 0.2}, {0.3, 0.4}}; // MISTAKE: missing-inner-dimension
        printf("%.1f\n", kernel[1][1]);
        return 0;
    }
correct: |
  #include <stdio.h>

  int corner(int grid[][3]) {
      return grid[1][2];
  }

  int main(void) {
      int grid[2][3] = {{1, 2, 3}, {4, 5, 6}};
      printf("%d\n", corner(grid));
      return 0;
  }
