// FAILS: two levels
#include "exercise.h"

long sum_levels(const void *array, size_t depth, const size_t *lengths)
{
    long total = 0;
    if (depth <= 2) {
        const int *values = array;
        for (size_t i = 0; i < lengths[0]; i++) {
            total += values[i];
        }
    } else {
        void *const *blocks = array;
        for (size_t i = 0; i < lengths[0]; i++) {
            total += sum_levels(blocks[i], depth - 1, lengths + 1);
        }
    }
    return total;
}
