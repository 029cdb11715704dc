#include <math.h>
#include <stdlib.h>

#include "exercise.h"

int compare_doubles(const void *left, const void *right)
{
    const double *a = (const double *)left;
    const double *b = (const double *)right;
    if (isnan(*a) && isnan(*b))
        return 0;
    if (isnan(*a))
        return 1;
    if (isnan(*b))
        return -1;
    return (a > b) - (a < b); // MISTAKE: comparator-compares-addresses
}

void sort_doubles(double *values, size_t count)
{
    qsort(values, count, sizeof(double), compare_doubles);
}
