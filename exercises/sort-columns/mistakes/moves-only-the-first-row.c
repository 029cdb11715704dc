// FAILS: 2 rows of 4
#include "exercise.h"

void sort_columns(int *matrix, size_t rows, size_t columns)
{
    for (size_t i = 1; i < columns; i++) {
        int key = matrix[i];
        size_t j = i;
        while (j > 0 && matrix[j - 1] > key) {
            matrix[j] = matrix[j - 1];
            j--;
        }
        matrix[j] = key;
    }
}
