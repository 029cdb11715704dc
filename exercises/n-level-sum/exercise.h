#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

long sum_levels(const void *array, size_t depth, const size_t *lengths);

#endif
