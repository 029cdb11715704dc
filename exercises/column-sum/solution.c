#include "exercise.h"

int column_sum(const int *first, size_t count, size_t stride)
{
    int sum = 0;
    for (size_t index = 0; index < count; index++) {
        sum += first[index * stride];
    }
    return sum;
}

void column_scale(int *first, size_t count, size_t stride, int factor)
{
    for (size_t index = 0; index < count; index++) {
        first[index * stride] *= factor;
    }
}
