#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

int alloc_matrix(double ***result, size_t rows, size_t columns);
void free_matrix(double **matrix, size_t rows);

#endif
