// FAILS: two square matrices
#include "exercise.h"

void multiply(size_t rows, size_t inner, size_t columns, int left[rows][inner],
              int right[inner][columns], int product[rows][columns])
{
    size_t i, j, k;
    int total = 0;

    for (i = 0; i < rows; i++) {
        for (j = 0; j < columns; j++) {
            for (k = 0; k < inner; k++) {
                total = total + left[i][k] * right[k][j];
            }
            product[i][j] = total;
        }
    }
}
