// FAILS: 2 rows of 3
#include <stdlib.h>

#include "exercise.h"

int **make_view(int *data, size_t rows, size_t columns)
{
    int **table = calloc(rows, sizeof(int *));
    if (table) {
        int *p = data;
        for (size_t i = 0; i < rows; i++) {
            table[i] = p;
            p += rows;
        }
    }
    return table;
}

void free_view(int **view)
{
    if (view)
        free(view);
}
