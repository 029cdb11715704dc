#include <stdlib.h>

#include "exercise.h"

static size_t range_length(int first, int last)
{
    return last - first + 1;
}

int matrix_init(struct matrix *matrix, int first_row, int last_row, int first_column,
                int last_column)
{
    size_t rows = range_length(first_row, last_row);
    size_t columns = range_length(first_column, last_column);
    matrix->first_row = first_row;
    matrix->last_row = last_row;
    matrix->first_column = first_column;
    matrix->last_column = last_column;
    matrix->cells = calloc(rows * columns, sizeof *matrix->cells);
    return matrix->cells == NULL ? -1 : 0;
}

int *matrix_at(const struct matrix *matrix, int row, int column)
{
    if (row < matrix->first_row || row > matrix->last_row) {
        return NULL;
    }
    if (column < matrix->first_column || column > matrix->last_column) {
        return NULL;
    }
    size_t columns = range_length(matrix->first_column, matrix->last_column);
    size_t rows_before = row - matrix->first_row;
    size_t columns_before = column - matrix->first_column;
    return &matrix->cells[rows_before * columns + columns_before];
}

void matrix_free(struct matrix *matrix)
{
    free(matrix->cells);
}
