#include <stdlib.h>

#include "exercise.h"

int cmp(const void *p, const void *q)
{
    const int *a = p;
    const int *b = q;
    return a < b ? -1 : a > b; // MISTAKE: comparator-compares-addresses
}

void sort_range(int *values, size_t start, size_t end)
{
    if (start < end)
        qsort(&values[start], end - start, sizeof(int), cmp);
}
