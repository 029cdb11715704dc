// FAILS: a column of a wide matrix
#include "exercise.h"

int column_sum(const int *first, size_t count, size_t stride)
{
    int total = 0;
    while (count > 0) {
        total += *first;
        first++;
        count--;
    }
    return total;
}

void column_scale(int *first, size_t count, size_t stride, int factor)
{
    while (count > 0) {
        *first = *first * factor;
        first++;
        count--;
    }
}
