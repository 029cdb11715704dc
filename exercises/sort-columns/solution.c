#include "exercise.h"

static void swap_columns(int *matrix, size_t rows, size_t columns, size_t first, size_t second)
{
    for (size_t row = 0; row < rows; row++) {
        int *cells = matrix + row * columns;
        int saved = cells[first];
        cells[first] = cells[second];
        cells[second] = saved;
    }
}

void sort_columns(int *matrix, size_t rows, size_t columns)
{
    for (size_t place = 0; place < columns; place++) {
        size_t smallest = place;
        for (size_t column = place + 1; column < columns; column++) {
            if (matrix[column] < matrix[smallest]) {
                smallest = column;
            }
        }
        swap_columns(matrix, rows, columns, place, smallest);
    }
}
