#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

int *even_numbers(const int *values, size_t length, size_t *count);

#endif
