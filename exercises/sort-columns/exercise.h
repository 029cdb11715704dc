#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

void sort_columns(int *matrix, size_t rows, size_t columns);

#endif
