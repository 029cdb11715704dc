#include "exercise.h"

void sort_columns(int *matrix, size_t rows, size_t columns)
{
    /* Sort the first row, moving the rest of each column with it. */
}
