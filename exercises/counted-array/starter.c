#include <stdlib.h>

#include "exercise.h"

struct counted_array *counted_create(const int *values, size_t length)
{
    /* Allocate one block, then store the length and the items in it. */
    return NULL;
}

bool counted_get(const struct counted_array *array, size_t index, int *result)
{
    /* Store the item in *result, if there is one at this index. */
    return false;
}
