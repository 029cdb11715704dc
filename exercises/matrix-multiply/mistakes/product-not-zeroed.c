// FAILS: product starts with old values
#include "exercise.h"

void multiply(size_t rows, size_t inner, size_t columns, int left[rows][inner],
              int right[inner][columns], int product[rows][columns])
{
    for (size_t i = 0; i < rows; i++)
        for (size_t j = 0; j < columns; j++)
            for (size_t k = 0; k < inner; k++)
                product[i][j] += left[i][k] * right[k][j];
}
