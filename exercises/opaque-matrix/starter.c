#include <stdlib.h>
#include <string.h>

#include "exercise.h"

struct matrix {
    size_t rows;
    /* Add what else a matrix needs. */
};

struct matrix *matrix_create(size_t rows, size_t columns)
{
    return NULL;
}

bool matrix_get(const struct matrix *matrix, size_t row, size_t column, double *value)
{
    return false;
}

bool matrix_set(struct matrix *matrix, size_t row, size_t column, double value)
{
    return false;
}

struct matrix *matrix_copy(const struct matrix *original)
{
    return NULL;
}

void matrix_destroy(struct matrix *matrix)
{
    /* Free all that belongs to the matrix. */
}
