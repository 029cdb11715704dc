#include <stdlib.h>
#include <string.h>

#include "exercise.h"

struct counted_array *counted_create(const int *values, size_t length)
{
    size_t bytes = sizeof(struct counted_array) + length * sizeof(int);
    struct counted_array *made = malloc(bytes); // MISTAKE: unchecked-allocation
    made->length = length;
    memcpy(made->items, values, length * sizeof(int));
    return made;
}

bool counted_get(const struct counted_array *array, size_t index, int *result)
{
    if (index >= array->length) {
        return false;
    }
    *result = array->items[index];
    return true;
}
