// FAILS: the caller reuses its sizes
#include <stdint.h>
#include <stdlib.h>

#include "exercise.h"

struct nd_array {
    size_t rank;
    const size_t *sizes;
    int *data;
};

struct nd_array *nd_create(size_t rank, const size_t *sizes)
{
    size_t bytes = sizeof(int);
    for (size_t i = 0; i < rank; i++) {
        if (bytes > SIZE_MAX / sizes[i])
            return NULL;
        bytes *= sizes[i];
    }
    struct nd_array *a = malloc(sizeof(struct nd_array));
    if (!a)
        return NULL;
    a->rank = rank;
    a->sizes = sizes;
    a->data = calloc(1, bytes);
    if (!a->data) {
        free(a);
        return NULL;
    }
    return a;
}

int *nd_at(struct nd_array *array, const size_t *indices)
{
    size_t position = indices[0];
    for (size_t i = 1; i < array->rank; i++)
        position = position * array->sizes[i] + indices[i];
    return &array->data[position];
}

void nd_destroy(struct nd_array *array)
{
    if (array) {
        free(array->data);
        free(array);
    }
}
