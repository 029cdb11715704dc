// FAILS: buffers that are too small
#include <stdint.h>

#include "exercise.h"

int ***make_grid(void *buffer, size_t size, size_t planes, size_t rows, size_t columns)
{
    size_t alignment = _Alignof(int **);
    size_t padding = (alignment - (uintptr_t)buffer % alignment) % alignment;
    size_t row_count = planes * rows;
    size_t cell_count = row_count * columns;
    if (padding + cell_count * sizeof(int) > size) {
        return NULL;
    }

    int ***grid = (int ***)((unsigned char *)buffer + padding);
    int **row_pointers = (int **)(grid + planes);
    int *cells = (int *)(row_pointers + row_count);

    for (size_t plane = 0; plane < planes; plane++) {
        grid[plane] = row_pointers + plane * rows;
        for (size_t row = 0; row < rows; row++) {
            grid[plane][row] = cells + (plane * rows + row) * columns;
        }
    }
    for (size_t cell = 0; cell < cell_count; cell++) {
        cells[cell] = 0;
    }
    return grid;
}
