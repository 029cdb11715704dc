#include <stdlib.h>

#include "exercise.h"

int *even_numbers(const int *values, size_t length, size_t *count)
{
    size_t found; // MISTAKE: uninitialised-value
    int *result = malloc(length * sizeof(int));
    if (result == NULL) {
        *count = 0;
        return NULL;
    }
    for (size_t i = 0; i < length; i++) {
        if (values[i] % 2 == 0) {
            result[found] = values[i];
            found++;
        }
    }
    *count = found;
    return result;
}
