#include <stdlib.h>

#include "exercise.h"

int *even_numbers(const int *values, size_t length, size_t *count)
{
    /* Copy the even values into a new array, and store how many there are in *count. */
    return NULL;
}
