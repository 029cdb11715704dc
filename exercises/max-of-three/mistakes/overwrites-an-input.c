// FAILS: the largest is second
#include "exercise.h"

int *max_of_three(int *a, int *b, int *c)
{
    int *max = a;
    if (*b > *max)
        *max = *b;
    if (*c > *max)
        *max = *c;
    return max;
}
