#include "exercise.h"

int column_sum(const int *first, size_t count, size_t stride)
{
    /* Add up the count elements of the column. */
    return 0;
}

void column_scale(int *first, size_t count, size_t stride, int factor)
{
    /* Multiply each of them by factor. */
}
