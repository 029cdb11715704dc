#include "exercise.h"

long sum_levels(const void *array, size_t depth, const size_t *lengths)
{
    /* The last level holds ints. Every level above it holds pointers. */
    return 0;
}
