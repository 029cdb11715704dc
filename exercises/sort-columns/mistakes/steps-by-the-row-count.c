#include "exercise.h"

void sort_columns(int *matrix, size_t rows, size_t columns)
{
    for (size_t i = 0; i < columns; i++) {
        for (size_t j = i + 1; j < columns; j++) {
            if (matrix[j] < matrix[i]) {
                for (size_t r = 0; r < rows; r++) {
                    size_t a = r * rows + i, b = r * rows + j; // MISTAKE: wrong-stride
                    int temp = matrix[a];
                    matrix[a] = matrix[b];
                    matrix[b] = temp;
                }
            }
        }
    }
}
