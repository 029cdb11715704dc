#include "exercise.h"

void reverse(int *values, size_t count)
{
    /* Swap the elements in pairs, from the two ends inwards. */
}
