#include <stdlib.h>

#include "exercise.h"

int alloc_matrix(double ***result, size_t rows, size_t columns)
{
    /* Allocate the table of rows, then each row. */
    *result = NULL;
    return -1;
}

void free_matrix(double **matrix, size_t rows)
{
    /* Free all that alloc_matrix allocated. */
}
