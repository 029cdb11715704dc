#include <stdint.h>
#include <string.h>

#include "exercise.h"

int ***make_grid(void *buffer, size_t size, size_t planes, size_t rows, size_t columns)
{
    char *start = buffer;
    size_t skip = 0;
    while ((uintptr_t)(start + skip) % 8 != 0)
        skip++;

    size_t n = planes * rows * columns;
    if (size < skip + n * sizeof(int) + (planes + planes * rows) * sizeof(int *))
        return NULL;

    int *data = (int *)(start + skip);
    memset(data, 0, n * sizeof(int));
    int ***grid = (int ***)(data + n);
    int **next = (int **)(grid + planes);
    for (size_t i = 0; i < planes; i++) {
        grid[i] = next; // MISTAKE: misaligned-access
        next += rows;
        for (size_t j = 0; j < rows; j++) {
            grid[i][j] = data;
            data += columns;
        }
    }
    return grid;
}
