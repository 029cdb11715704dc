// FAILS: both point to the same int
#include "exercise.h"

void swap(int *a, int *b)
{
    // no extra variable needed
    *a ^= *b;
    *b ^= *a;
    *a ^= *b;
}
