// FAILS: equal values
#include "exercise.h"

int *max_of_three(int *a, int *b, int *c)
{
    if (*a > *b && *a > *c) {
        return a;
    } else if (*b > *a && *b > *c) {
        return b;
    } else {
        return c;
    }
}
