// FAILS: land at the top and bottom
#include "exercise.h"

int island_perimeter(int grid[][COLUMNS], int rows)
{
    int perimeter = 0;
    /* Start at 1 so that the neighbours are never out of bounds. */
    for (int i = 1; i < rows - 1; i++) {
        for (int j = 1; j < COLUMNS - 1; j++) {
            if (grid[i][j] == 1) {
                perimeter += 4 - grid[i - 1][j] - grid[i + 1][j] - grid[i][j - 1] - grid[i][j + 1];
            }
        }
    }
    return perimeter;
}
