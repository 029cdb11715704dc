#include <string.h>

#include "exercise.h"

void shift_planes(int ***planes, size_t count, size_t rows, size_t columns)
{
    int **oldest = planes[0];
    memcpy(planes, planes + 1, (count - 1) * sizeof *planes); // MISTAKE: overlapping-copy
    planes[count - 1] = oldest;
    for (size_t row = 0; row < rows; row++) {
        memset(oldest[row], 0, columns * sizeof *oldest[row]);
    }
}
