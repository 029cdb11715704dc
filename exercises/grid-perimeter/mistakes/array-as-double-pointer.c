#include "exercise.h"

static int is_land(int **grid, int rows, int row, int column)
{
    if (row < 0 || row >= rows || column < 0 || column >= COLUMNS) {
        return 0;
    }
    return grid[row][column] == 1;
}

int island_perimeter(int grid[][COLUMNS], int rows)
{
    int perimeter = 0;
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < COLUMNS; column++) {
            if (grid[row][column] == 1) {
                int neighbours =
                    is_land(grid, rows, row - 1, column); // MISTAKE: 2d-array-as-double-pointer
                neighbours += is_land(grid, rows, row + 1, column);
                neighbours += is_land(grid, rows, row, column - 1);
                neighbours += is_land(grid, rows, row, column + 1);
                perimeter += 4 - neighbours;
            }
        }
    }
    return perimeter;
}
