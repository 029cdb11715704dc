#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

int column_sum(const int *first, size_t count, size_t stride);
void column_scale(int *first, size_t count, size_t stride, int factor);

#endif
