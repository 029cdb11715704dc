#include <stdlib.h>
#include <string.h>

#include "exercise.h"

struct matrix {
    size_t rows;
    size_t columns;
    double *cells;
};

struct matrix *matrix_create(size_t rows, size_t columns)
{
    struct matrix *matrix = malloc(sizeof(matrix)); // MISTAKE: sizeof-pointer
    if (matrix == NULL) {
        return NULL;
    }
    matrix->rows = rows;
    matrix->columns = columns;
    matrix->cells = calloc(rows * columns, sizeof *matrix->cells);
    if (matrix->cells == NULL) {
        free(matrix);
        return NULL;
    }
    return matrix;
}

static double *find_cell(const struct matrix *matrix, size_t row, size_t column)
{
    if (row >= matrix->rows || column >= matrix->columns) {
        return NULL;
    }
    return &matrix->cells[row * matrix->columns + column];
}

bool matrix_get(const struct matrix *matrix, size_t row, size_t column, double *value)
{
    const double *cell = find_cell(matrix, row, column);
    if (cell == NULL) {
        return false;
    }
    *value = *cell;
    return true;
}

bool matrix_set(struct matrix *matrix, size_t row, size_t column, double value)
{
    double *cell = find_cell(matrix, row, column);
    if (cell == NULL) {
        return false;
    }
    *cell = value;
    return true;
}

struct matrix *matrix_copy(const struct matrix *original)
{
    struct matrix *copy = matrix_create(original->rows, original->columns);
    if (copy == NULL) {
        return NULL;
    }
    memcpy(copy->cells, original->cells, copy->rows * copy->columns * sizeof *copy->cells);
    return copy;
}

void matrix_destroy(struct matrix *matrix)
{
    if (matrix == NULL) {
        return;
    }
    free(matrix->cells);
    free(matrix);
}
