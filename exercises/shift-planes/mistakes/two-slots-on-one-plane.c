// FAILS: three planes
#include "exercise.h"

void shift_planes(int ***planes, size_t count, size_t rows, size_t columns)
{
    for (size_t p = 1; p < count; p++)
        planes[p - 1] = planes[p];

    for (size_t r = 0; r < rows; r++)
        for (size_t c = 0; c < columns; c++)
            planes[count - 1][r][c] = 0;
}
