#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

void fill_doubles(double *values, size_t count, double value);
void fill_any(void *elements, size_t count, size_t size, const void *value);

#endif
