#include <string.h>

#include "exercise.h"

void fill_doubles(double *values, size_t count, double value)
{
    /* Set the first count elements to value. */
}

void fill_any(void *elements, size_t count, size_t size, const void *value)
{
    /* Copy the size bytes at value into each of the first count elements. */
}
