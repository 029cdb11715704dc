#include <stdlib.h>

#include "exercise.h"

struct counted_array *counted_create(const int *values, size_t length)
{
    struct counted_array *array = malloc(length * sizeof(int)); // MISTAKE: wrong-sizeof-type
    if (array == NULL) {
        return NULL;
    }
    array->length = length;
    for (size_t index = 0; index < length; index++) {
        array->items[index] = values[index];
    }
    return array;
}

bool counted_get(const struct counted_array *array, size_t index, int *result)
{
    if (index >= array->length) {
        return false;
    }
    *result = array->items[index];
    return true;
}
