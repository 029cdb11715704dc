#include <stdlib.h>

#include "exercise.h"

int matrix_init(struct matrix *m, int r0, int r1, int c0, int c1)
{
    int height = r1 - r0 + 1;
    int width = c1 - c0 + 1;
    int *block = calloc(height * width, sizeof(int));
    if (!block)
        return -1;

    // move the pointer so that the indices can be used as they are
    m->cells = block - (r0 * width + c0);
    m->first_row = r0;
    m->last_row = r1;
    m->first_column = c0;
    m->last_column = c1;
    return 0;
}

int *matrix_at(const struct matrix *m, int r, int c)
{
    int width = m->last_column - m->first_column + 1;
    if (r >= m->first_row && r <= m->last_row && c >= m->first_column && c <= m->last_column)
        return m->cells + (r * width + c);
    return NULL;
}

void matrix_free(struct matrix *m)
{
    free(m->cells); // MISTAKE: free-shifted-pointer
}
