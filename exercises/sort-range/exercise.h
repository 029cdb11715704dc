#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

void sort_range(int *values, size_t start, size_t end);

#endif
