#include "exercise.h"

int *even_numbers(const int *values, size_t length, size_t *count)
{
    *count = 0;
    if (length == 0) {
        return NULL;
    }
    int result[length];
    size_t n = 0;
    for (size_t i = 0; i < length; i++) {
        if (values[i] % 2 == 0) {
            result[n++] = values[i];
        }
    }
    *count = n;
    return result; // MISTAKE: returned-local
}
