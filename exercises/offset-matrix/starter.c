#include <stdlib.h>

#include "exercise.h"

int matrix_init(struct matrix *matrix, int first_row, int last_row, int first_column,
                int last_column)
{
    /* Store the bounds, and allocate the cells. */
    return -1;
}

int *matrix_at(const struct matrix *matrix, int row, int column)
{
    /* Check the indices, then find the cell. */
    return NULL;
}

void matrix_free(struct matrix *matrix)
{
    /* Free what matrix_init allocated. */
}
