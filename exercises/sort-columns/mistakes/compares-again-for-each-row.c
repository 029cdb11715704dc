// FAILS: 3 rows of 3
#include "exercise.h"

void sort_columns(int *matrix, size_t rows, size_t columns)
{
    for (size_t pass = 1; pass < columns; pass++) {
        for (size_t c = 0; c + 1 < columns; c++) {
            for (size_t r = 0; r < rows; r++) {
                if (matrix[c] > matrix[c + 1]) {
                    int temp = matrix[r * columns + c];
                    matrix[r * columns + c] = matrix[r * columns + c + 1];
                    matrix[r * columns + c + 1] = temp;
                }
            }
        }
    }
}
