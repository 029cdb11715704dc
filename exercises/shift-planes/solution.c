#include <string.h>

#include "exercise.h"

void shift_planes(int ***planes, size_t count, size_t rows, size_t columns)
{
    int **oldest = planes[0];
    for (size_t plane = 0; plane + 1 < count; plane++) {
        planes[plane] = planes[plane + 1];
    }
    planes[count - 1] = oldest;
    for (size_t row = 0; row < rows; row++) {
        memset(oldest[row], 0, columns * sizeof *oldest[row]);
    }
}
