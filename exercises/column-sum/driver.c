#include <stdio.h>
#include <stdlib.h>

#include "exercise.h"
#include "pointerlab.h"

/* Sums, then scales, the top count elements of a column. The matrix is a block of exactly its own
 * size, so that a step past the end is caught. */
static void use_column(size_t rows, size_t columns, size_t column, size_t count, int lowest)
{
    char label[64];
    int *matrix = malloc(rows * columns * sizeof *matrix);
    for (size_t index = 0; index < rows * columns; index++) {
        matrix[index] = pl_random(lowest, 50);
    }
    for (size_t row = 0; row < rows; row++) {
        snprintf(label, sizeof label, "row %zu", row);
        pl_input_ints(label, matrix + row * columns, columns);
    }

    pl_input("column_sum(&matrix[%zu], %zu, %zu)", column, count, columns);
    pl_observe_int("the sum", column_sum(&matrix[column], count, columns));

    int factor = pl_random(2, 9) * (lowest < 0 ? -1 : 1);
    pl_input("column_scale(&matrix[%zu], %zu, %zu, %d)", column, count, columns, factor);
    column_scale(&matrix[column], count, columns, factor);
    for (size_t row = 0; row < rows; row++) {
        snprintf(label, sizeof label, "row %zu, after column_scale", row);
        pl_observe_ints(label, matrix + row * columns, columns);
    }
    free(matrix);
}

CASE("a column of a wide matrix", .weight = 2,
     .note = "From one element of the column to the next is stride ints, which is 4 here.")
{
    use_column(3, 4, 1, 3, 1);
}

CASE("the last column of a tall matrix",
     .note = "The last element of this column is also the last of the matrix.")
{
    use_column(5, 2, 1, 5, 1);
}

CASE("a stride of 1", .note = "With a stride of 1, the elements are next to each other.")
{
    use_column(4, 1, 0, 4, -50);
}

CASE("no elements", .note = "When count is 0, the sum is 0 and nothing changes.")
{
    use_column(2, 3, 0, 0, 1);
}

HIDDEN_CASE("part of a column")
{
    size_t columns = pl_random(7, 12);
    size_t column = pl_random(0, columns - 1);
    use_column(15, columns, column, pl_random(2, 6), -50);
}

HIDDEN_CASE("one row, and many")
{
    size_t columns = pl_random(5, 9);
    use_column(1, columns, columns - 1, 1, 1);
    size_t rows = pl_random(20, 30);
    use_column(rows, columns, 0, rows, -50);
}
