// FAILS: a slice in the middle
#include <stdlib.h>

#include "exercise.h"

static int compare_ints(const void *left, const void *right)
{
    int first = *(const int *)left;
    int second = *(const int *)right;
    return (first > second) - (first < second);
}

void sort_range(int *values, size_t start, size_t end)
{
    qsort(values + start, end, sizeof *values, compare_ints);
}
