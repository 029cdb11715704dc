#include "exercise.h"

int column_sum(const int *first, size_t count, size_t stride)
{
    int total = 0;
    for (size_t i = 0; i < count; i++) {
        const int *p = first + i * stride * sizeof(int); // MISTAKE: scaled-pointer-arithmetic
        total = total + *p;
    }
    return total;
}

void column_scale(int *first, size_t count, size_t stride, int factor)
{
    for (size_t i = 0; i < count; i++)
        *(first + i * stride) *= factor;
}
