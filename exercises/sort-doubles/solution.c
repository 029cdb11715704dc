#include <math.h>
#include <stdlib.h>

#include "exercise.h"

int compare_doubles(const void *left, const void *right)
{
    double first = *(const double *)left;
    double second = *(const double *)right;
    if (isnan(first)) {
        return isnan(second) ? 0 : 1;
    }
    if (isnan(second)) {
        return -1;
    }
    return (first > second) - (first < second);
}

void sort_doubles(double *values, size_t count)
{
    if (count > 0) {
        qsort(values, count, sizeof *values, compare_doubles);
    }
}
