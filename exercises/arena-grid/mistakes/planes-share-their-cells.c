// FAILS: 2 by 3 by 4
#include <stdint.h>

#include "exercise.h"

int ***make_grid(void *buffer, size_t size, size_t planes, size_t rows, size_t columns)
{
    size_t alignment = _Alignof(int **);
    size_t padding = (alignment - (uintptr_t)buffer % alignment) % alignment;
    size_t row_count = planes * rows;
    size_t cell_count = row_count * columns;
    size_t pointer_bytes = planes * sizeof(int **) + row_count * sizeof(int *);
    if (padding + pointer_bytes + cell_count * sizeof(int) > size) {
        return NULL;
    }

    int ***grid = (int ***)((unsigned char *)buffer + padding);
    int **row_pointers = (int **)(grid + planes);
    int *cells = (int *)(row_pointers + row_count);

    for (size_t plane = 0; plane < planes; plane++) {
        grid[plane] = row_pointers + plane * rows;
        for (size_t row = 0; row < rows; row++) {
            grid[plane][row] = cells + row * columns;
        }
    }
    for (size_t cell = 0; cell < cell_count; cell++) {
        cells[cell] = 0;
    }
    return grid;
}
