#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "exercise.h"

struct nd_array {
    size_t rank;
    /* Add what else an array must remember. */
};

struct nd_array *nd_create(size_t rank, const size_t *sizes)
{
    /* Count the cells without overflowing, then allocate. */
    return NULL;
}

int *nd_at(struct nd_array *array, const size_t *indices)
{
    /* Work out how many cells come before this one. */
    return NULL;
}

void nd_destroy(struct nd_array *array)
{
    /* Free all that nd_create allocated. */
}
