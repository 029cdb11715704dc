// FAILS: five ints
#include "exercise.h"

void fill_doubles(double *values, size_t count, double value)
{
    for (size_t index = 0; index < count; index++) {
        values[index] = value;
    }
}

void fill_any(void *elements, size_t count, size_t size, const void *value)
{
    char *to = (char *)elements;
    const char *from = (const char *)value;
    for (size_t i = 0; i < count; i++) {
        to[i] = from[i % size];
    }
}
