#include <stddef.h>

#include "exercise.h"

int sum_range(const int *begin, const int *end)
{
    /* Move a pointer from begin towards end, and add up the values. */
    return 0;
}

const int *find_value(const int *begin, const int *end, int wanted)
{
    /* Return the pointer to the first element that equals wanted. */
    return NULL;
}
