#include <stdlib.h>

#include "exercise.h"

int **make_view(int *data, size_t rows, size_t columns)
{
    /* Make a table of pointers to the rows in data. */
    return NULL;
}

void free_view(int **view)
{
    /* Free only what make_view allocated. */
}
