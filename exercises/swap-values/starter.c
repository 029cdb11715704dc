#include "exercise.h"

void swap(int *a, int *b)
{
    /* Exchange the ints that a and b point to. */
}
