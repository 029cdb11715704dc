#include "exercise.h"

int **make_view(int *data, size_t rows, size_t columns)
{
    int **table = (int **)data; // MISTAKE: flat-block-as-pointer-table
    for (size_t i = 0; i < rows; i++)
        table[i] = &data[i * columns];
    return table;
}

void free_view(int **view)
{
    // nothing was allocated
    (void)view;
}
