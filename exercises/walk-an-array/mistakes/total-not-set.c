#include <stddef.h>

#include "exercise.h"

int sum_range(const int *begin, const int *end)
{
    int total; // MISTAKE: uninitialised-value
    for (const int *current = begin; current < end; current++) {
        total += *current;
    }
    return total;
}

const int *find_value(const int *begin, const int *end, int wanted)
{
    for (const int *place = begin; place < end; place++) {
        if (*place == wanted) {
            return place;
        }
    }
    return NULL;
}
