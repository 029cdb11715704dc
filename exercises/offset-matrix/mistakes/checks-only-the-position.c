// FAILS: indices outside the ranges
#include <stdlib.h>

#include "exercise.h"

int matrix_init(struct matrix *m, int top, int bottom, int left, int right)
{
    int *p = calloc((bottom - top + 1) * (right - left + 1), sizeof(int));
    if (p == NULL)
        return -1;
    *m = (struct matrix){top, bottom, left, right, p};
    return 0;
}

int *matrix_at(const struct matrix *m, int row, int column)
{
    int h = m->last_row - m->first_row + 1;
    int w = m->last_column - m->first_column + 1;
    int pos = (row - m->first_row) * w + (column - m->first_column);
    if (pos < 0 || pos >= h * w)
        return NULL;
    return &m->cells[pos];
}

void matrix_free(struct matrix *m)
{
    free(m->cells);
    m->cells = NULL;
}
