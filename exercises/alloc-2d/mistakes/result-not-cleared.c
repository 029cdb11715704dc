// FAILS: an allocation fails
#include <stdlib.h>

#include "exercise.h"

int alloc_matrix(double ***result, size_t rows, size_t columns)
{
    double **table = malloc(rows * sizeof *table);
    if (table == NULL) {
        return -1;
    }
    for (size_t row = 0; row < rows; row++) {
        table[row] = calloc(columns, sizeof *table[row]);
        if (table[row] == NULL) {
            free_matrix(table, row);
            return -1;
        }
    }
    *result = table;
    return 0;
}

void free_matrix(double **matrix, size_t rows)
{
    if (matrix == NULL) {
        return;
    }
    for (size_t row = 0; row < rows; row++) {
        free(matrix[row]);
    }
    free(matrix);
}
