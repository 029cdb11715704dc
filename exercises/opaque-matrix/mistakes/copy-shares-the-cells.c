#include <stdlib.h>

#include "exercise.h"

struct matrix {
    double *data;
    size_t height, width;
};

struct matrix *matrix_create(size_t rows, size_t columns)
{
    struct matrix *m = malloc(sizeof(struct matrix));
    double *data = calloc(rows * columns, sizeof(double));
    if (!m || !data) {
        free(m);
        free(data);
        return NULL;
    }
    m->data = data;
    m->height = rows;
    m->width = columns;
    return m;
}

bool matrix_get(const struct matrix *m, size_t r, size_t c, double *value)
{
    if (r >= m->height || c >= m->width)
        return false;
    *value = m->data[r * m->width + c];
    return true;
}

bool matrix_set(struct matrix *m, size_t r, size_t c, double value)
{
    if (r >= m->height || c >= m->width)
        return false;
    m->data[r * m->width + c] = value;
    return true;
}

struct matrix *matrix_copy(const struct matrix *original)
{
    struct matrix *m = malloc(sizeof(struct matrix));
    if (!m)
        return NULL;
    *m = *original; // MISTAKE: shallow-copy
    return m;
}

void matrix_destroy(struct matrix *m)
{
    if (m) {
        free(m->data);
        free(m);
    }
}
