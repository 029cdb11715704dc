title: Each index must stay inside its own dimension
group: dimensions
lesson: |
  It can seem that any pair of indices is fine as long as it lands somewhere in the grid. Each row
  is an array of its own, and a column index beyond its end is an error even when the next row
  lies there. The program may then read or change a cell of another row without crashing. Check
  which index goes with which dimension, and compare each with its own limit.
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        int grid[5][3] = {{0}};
        int row = 1;
        int column = 4;
        grid[row][column] = 7; // MISTAKE: row-overrun
        printf("%d\n", grid[row][0]);
        return 0;
    }
  - |
    #include <stdio.h>

    #define ROWS 6
    #define COLUMNS 3
    typedef struct {
        short cells[ROWS][COLUMNS];
    } Board;

    static void mark(Board *board, int row, int column) {
        board->cells[column][row] = 1; // MISTAKE: row-overrun
    }

    int main(void) {
        Board board = {{{0}}};
        mark(&board, 5, 1);
        printf("%d\n", board.cells[5][1]);
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      int grid[5][3] = {{0}};
      int row = 4;
      int column = 1;
      grid[row][column] = 7;
      printf("%d\n", grid[row][0]);
      return 0;
  }
