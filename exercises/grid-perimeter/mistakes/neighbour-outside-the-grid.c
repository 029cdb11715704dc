#include "exercise.h"

static int is_land(int grid[][COLUMNS], int row, int column)
{
    return grid[row][column] == 1; // MISTAKE: row-overrun
}

int island_perimeter(int grid[][COLUMNS], int rows)
{
    int perimeter = 0;
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < COLUMNS; column++) {
            if (grid[row][column] == 1) {
                int neighbours = is_land(grid, row - 1, column);
                neighbours += is_land(grid, row + 1, column);
                neighbours += is_land(grid, row, column - 1);
                neighbours += is_land(grid, row, column + 1);
                perimeter += 4 - neighbours;
            }
        }
    }
    return perimeter;
}
