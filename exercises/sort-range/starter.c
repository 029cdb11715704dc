#include <stdlib.h>

#include "exercise.h"

/* Write a comparator for ints here. */

void sort_range(int *values, size_t start, size_t end)
{
    /* Call qsort on the slice only. */
}
