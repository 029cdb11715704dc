#include <string.h>

#include "exercise.h"

void shift_planes(int ***planes, size_t count, size_t rows, size_t columns)
{
    if (count > 1) {
        size_t bytes = (count - 1) * rows * columns * sizeof(int);
        memmove(&planes[0][0][0], &planes[1][0][0], bytes); // MISTAKE: jagged-as-contiguous
    }

    for (size_t r = 0; r < rows; r++)
        for (size_t c = 0; c < columns; c++)
            planes[count - 1][r][c] = 0;
}
