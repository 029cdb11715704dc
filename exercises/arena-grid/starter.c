#include <stdint.h>

#include "exercise.h"

int ***make_grid(void *buffer, size_t size, size_t planes, size_t rows, size_t columns)
{
    /* Find an aligned start, check that all three parts fit, then link them. */
    return NULL;
}
