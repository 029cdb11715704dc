#include <string.h>

#include "exercise.h"

void fill_doubles(double *values, size_t count, double value)
{
    for (size_t index = 0; index < count; index++) {
        values[index] = value;
    }
}

void fill_any(void *elements, size_t count, size_t size, const void *value)
{
    unsigned char *bytes = elements;
    for (size_t index = 0; index < count; index++) {
        memcpy(bytes + index * size, value, size);
    }
}
