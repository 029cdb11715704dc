#include <math.h>
#include <stdlib.h>

#include "exercise.h"

int compare_doubles(const void *left, const void *right)
{
    double x = *(double *)left;
    double y = *(double *)right;

    if (x == NAN || y == NAN) { // MISTAKE: comparator-inconsistent
        return (isnan(x) != 0) - (isnan(y) != 0);
    } else if (x < y) {
        return -1;
    } else if (x > y) {
        return 1;
    }
    return 0;
}

void sort_doubles(double *values, size_t count)
{
    qsort(values, count, sizeof(double), compare_doubles);
}
