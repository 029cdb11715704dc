// FAILS: two levels
#include "exercise.h"

long sum_levels(const void *array, size_t depth, const size_t *lengths)
{
    // go down to the first number, and count how many there are
    size_t count = lengths[0];
    for (size_t level = 1; level < depth; level++) {
        array = *(void **)array;
        count *= lengths[level];
    }

    const int *numbers = array;
    long sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += numbers[i];
    return sum;
}
