#include "exercise.h"

void multiply(size_t rows, size_t inner, size_t columns, int left[rows][inner],
              int right[inner][columns], int product[rows][columns])
{
    /* Work out each cell of product from a row of left and a column of right. */
}
