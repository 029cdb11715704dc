#ifndef EXERCISE_H
#define EXERCISE_H

#include <stdbool.h>
#include <stddef.h>

struct matrix;

struct matrix *matrix_create(size_t rows, size_t columns);
bool matrix_get(const struct matrix *matrix, size_t row, size_t column, double *value);
bool matrix_set(struct matrix *matrix, size_t row, size_t column, double value);
struct matrix *matrix_copy(const struct matrix *original);
void matrix_destroy(struct matrix *matrix);

#endif
