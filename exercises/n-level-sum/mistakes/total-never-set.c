#include "exercise.h"

long sum_levels(const void *array, size_t depth, const size_t *lengths)
{
    long sum; // MISTAKE: uninitialised-value
    for (size_t i = 0; i < *lengths; i++) {
        if (depth > 1)
            sum += sum_levels(((void **)array)[i], depth - 1, &lengths[1]);
        else
            sum += ((int *)array)[i];
    }
    return sum;
}
