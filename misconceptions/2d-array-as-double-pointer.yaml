title: A two-dimensional array is not a pointer to pointers
group: dimensions
lesson: |
  An array of ints can be passed as `int *`, so it seems that a two-dimensional one can be passed
  as `int **`. A two-dimensional array is one block of rows laid end to end, with no pointers
  stored in it. Code that takes it for `int **` reads your numbers as addresses, and a cast does
  not change that. What is one element of the outer array, and what type points to one of those?
faulty:
  - |
    #include <stdio.h>

    int corner(int **grid) {
        return grid[1][2];
    }

    int main(void) {
        int grid[2][3] = {{1, 2, 3}, {4, 5, 6}};
        printf("%d\n", corner(grid)); // MISTAKE: 2d-array-as-double-pointer
        return 0;
    }
  - |
    #include <stdio.h>

    #define SIDE 2
    typedef double **Rows;
    typedef struct {
        Rows rows;
    } View;

    int main(void) {
        double cells[SIDE][SIDE] = {{1.5, 2.5}, {3.5, 4.5}};
        View view;
        view.rows = (Rows)cells; // MISTAKE: 2d-array-as-double-pointer
        printf("%.1f\n", view.rows[0][1]);
        return 0;
    }
correct: |
  #include <stdio.h>

  int corner(int (*grid)[3]) {
      return grid[1][2];
  }

  int main(void) {
      int grid[2][3] = {{1, 2, 3}, {4, 5, 6}};
      printf("%d\n", corner(grid));
      return 0;
  }
