#include <stdlib.h>

#include "exercise.h"

int *mirror_differences(const int *values, int length, int *count)
{
    /* Collect the positions in a new array, and store how many there are in *count. */
    return NULL;
}
