#include <stdlib.h>

#include "exercise.h"

int **make_view(int *data, size_t rows, size_t columns)
{
    int **view = malloc(rows * sizeof(int)); // MISTAKE: wrong-sizeof-type
    if (view == NULL) {
        return NULL;
    }
    for (size_t row = 0; row < rows; row++) {
        view[row] = data + row * columns;
    }
    return view;
}

void free_view(int **view)
{
    free(view);
}
