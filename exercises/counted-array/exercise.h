#ifndef EXERCISE_H
#define EXERCISE_H

#include <stdbool.h>
#include <stddef.h>

struct counted_array {
    size_t length;
    int items[];
};

struct counted_array *counted_create(const int *values, size_t length);
bool counted_get(const struct counted_array *array, size_t index, int *result);

#endif
