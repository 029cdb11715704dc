#include "exercise.h"

int island_perimeter(int grid[][COLUMNS], int rows)
{
    int count = 0;
    for (int i = 0; i < rows; i++) {
        for (int j = 0; j < COLUMNS; j++) {
            if (grid[i][j] == 0)
                continue;
            if (i == 0 || grid[i - 1][j] == 0)
                count++;
            if (i == rows - 1 || grid[i + 1][j] == 0)
                count++;
            if (j == 0 || grid[i][j - 1] == 0)
                count++;
            if (grid[i][j + 1] == 0 || j == COLUMNS - 1) // MISTAKE: row-overrun
                count++;
        }
    }
    return count;
}
