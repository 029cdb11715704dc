#include <stdlib.h>

#include "exercise.h"

struct counted_array *counted_create(const int *values, size_t length)
{
    struct counted_array *p = malloc(sizeof(struct counted_array)); // MISTAKE: wrong-sizeof-type
    if (p != NULL) {
        p->length = length;
        for (size_t i = 0; i < length; i++) {
            p->items[i] = values[i];
        }
    }
    return p;
}

bool counted_get(const struct counted_array *array, size_t index, int *result)
{
    if (index < array->length) {
        *result = array->items[index];
        return true;
    } else {
        return false;
    }
}
