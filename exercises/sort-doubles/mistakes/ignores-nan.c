#include <stdlib.h>

#include "exercise.h"

int compare_doubles(const void *left, const void *right)
{
    const double *a = left;
    const double *b = right;
    return (*a > *b) - (*a < *b); // MISTAKE: comparator-inconsistent
}

void sort_doubles(double *values, size_t count)
{
    qsort(values, count, sizeof(double), compare_doubles);
}
