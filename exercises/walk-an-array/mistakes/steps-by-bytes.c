#include <stddef.h>

#include "exercise.h"

int sum_range(const int *begin, const int *end)
{
    int total = 0;
    const int *current = begin;
    while (current < end) {
        total += *current;
        current += sizeof(int); // MISTAKE: scaled-pointer-arithmetic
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
