// FAILS: zero and negative values
#include <stdlib.h>

#include "exercise.h"

int *even_numbers(const int *values, size_t length, size_t *count)
{
    *count = 0;
    if (length == 0) {
        return NULL;
    }
    int *evens = malloc(length * sizeof *evens);
    if (evens == NULL) {
        return NULL;
    }
    for (size_t index = 0; index < length; index++) {
        if (values[index] % 2 != 1) {
            evens[*count] = values[index];
            (*count)++;
        }
    }
    return evens;
}
