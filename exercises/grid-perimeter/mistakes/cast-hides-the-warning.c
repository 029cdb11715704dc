#include "exercise.h"

static int is_water(int **map, int rows, int r, int c)
{
    if (r < 0 || c < 0 || r > rows - 1 || c > COLUMNS - 1)
        return 1;
    return map[r][c] == 0;
}

int island_perimeter(int grid[][COLUMNS], int rows)
{
    int **map = (int **)grid; // MISTAKE: 2d-array-as-double-pointer
    int total = 0;
    for (int r = 0; r < rows; r++) {
        for (int c = 0; c < COLUMNS; c++) {
            if (is_water(map, rows, r, c))
                continue;
            total += is_water(map, rows, r - 1, c) + is_water(map, rows, r + 1, c);
            total += is_water(map, rows, r, c - 1) + is_water(map, rows, r, c + 1);
        }
    }
    return total;
}
