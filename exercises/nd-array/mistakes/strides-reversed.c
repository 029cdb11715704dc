// FAILS: 2 by 3 by 4
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "exercise.h"

struct nd_array {
    size_t rank;
    size_t *sizes;
    int *cells;
};

struct nd_array *nd_create(size_t rank, const size_t *sizes)
{
    size_t count = 1;
    for (size_t axis = 0; axis < rank; axis++) {
        if (sizes[axis] > SIZE_MAX / sizeof(int) / count) {
            return NULL;
        }
        count *= sizes[axis];
    }

    struct nd_array *array = malloc(sizeof *array);
    if (array == NULL) {
        return NULL;
    }
    array->rank = rank;
    array->sizes = malloc(rank * sizeof *array->sizes);
    array->cells = calloc(count, sizeof *array->cells);
    if (array->sizes == NULL || array->cells == NULL) {
        nd_destroy(array);
        return NULL;
    }
    memcpy(array->sizes, sizes, rank * sizeof *sizes);
    return array;
}

int *nd_at(struct nd_array *array, const size_t *indices)
{
    int *cell = array->cells;
    size_t stride = 1;
    for (size_t i = 0; i < array->rank; i++) {
        cell += indices[i] * stride;
        stride *= array->sizes[i];
    }
    return cell;
}

void nd_destroy(struct nd_array *array)
{
    if (array == NULL) {
        return;
    }
    free(array->cells);
    free(array->sizes);
    free(array);
}
