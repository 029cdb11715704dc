#include "exercise.h"

void multiply(size_t rows, size_t inner, size_t columns, int left[rows][inner],
              int right[inner][columns], int product[rows][columns])
{
    for (size_t row = 0; row < rows; row++) {
        for (size_t column = 0; column < columns; column++) {
            int sum = 0;
            for (size_t term = 0; term <= inner; term++) { // MISTAKE: off-by-one
                sum += left[row][term] * right[term][column];
            }
            product[row][column] = sum;
        }
    }
}
