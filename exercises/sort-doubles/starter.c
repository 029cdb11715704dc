#include <math.h>
#include <stdlib.h>

#include "exercise.h"

int compare_doubles(const void *left, const void *right)
{
    /* Say which of the two doubles belongs first. */
    return 0;
}

void sort_doubles(double *values, size_t count)
{
    /* Replace the two zeros with what qsort needs to know about the array. */
    qsort(values, 0, 0, compare_doubles);
}
