#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "exercise.h"
#include "pointerlab.h"

/* A block of exactly this size, so that an access outside the matrix is caught. */
static void *make_matrix(const char *name, size_t rows, size_t columns, int lowest, int highest)
{
    int(*matrix)[columns] = malloc(rows * sizeof *matrix);
    for (size_t row = 0; row < rows; row++) {
        for (size_t column = 0; column < columns; column++) {
            matrix[row][column] = pl_random(lowest, highest);
        }
        char label[48];
        snprintf(label, sizeof label, "%s[%zu]", name, row);
        pl_input_ints(label, matrix[row], columns);
    }
    return matrix;
}

static void multiply_random(size_t rows, size_t inner, size_t columns, int lowest, int old_value)
{
    int(*left)[inner] = make_matrix("left", rows, inner, lowest, 9);
    int(*right)[columns] = make_matrix("right", inner, columns, lowest, 9);
    int left_before[rows][inner];
    int right_before[inner][columns];
    memcpy(left_before, left, sizeof left_before);
    memcpy(right_before, right, sizeof right_before);

    int(*product)[columns] = malloc(rows * sizeof *product);
    for (size_t row = 0; row < rows; row++) {
        for (size_t column = 0; column < columns; column++) {
            product[row][column] = old_value;
        }
    }
    pl_input("every cell of product starts as %d", old_value);
    pl_input("multiply(%zu, %zu, %zu, left, right, product)", rows, inner, columns);
    multiply(rows, inner, columns, left, right, product);

    for (size_t row = 0; row < rows; row++) {
        char label[48];
        snprintf(label, sizeof label, "product[%zu]", row);
        pl_observe_ints(label, product[row], columns);
    }
    pl_observe_bool("left is unchanged", memcmp(left, left_before, sizeof left_before) == 0);
    pl_observe_bool("right is unchanged", memcmp(right, right_before, sizeof right_before) == 0);
    free(left);
    free(right);
    free(product);
}

CASE("two square matrices",
     .note = "Each cell is a sum of its own, from one row of left and one column of right.")
{
    multiply_random(2, 2, 2, 1, 0);
}

CASE("2 by 3 times 3 by 4", .weight = 2,
     .note = "The product has 2 rows and 4 columns, and each of its cells is a sum of 3 terms.")
{
    multiply_random(2, 3, 4, 1, 0);
}

CASE("a row times a column", .note = "The product has one cell, which is a sum of 4 terms.")
{
    multiply_random(1, 4, 1, -9, 0);
}

CASE("product starts with old values",
     .note = "What product held before the call must make no difference to the answer.")
{
    multiply_random(2, 2, 2, 1, 1000);
}

HIDDEN_CASE("a column times a row")
{
    size_t rows = pl_random(6, 9);
    size_t columns = pl_random(2, 5);
    multiply_random(rows, 1, columns, -9, pl_random(1, 500));
}

HIDDEN_CASE("three different sizes")
{
    size_t rows = pl_random(7, 9);
    size_t inner = pl_random(10, 14);
    size_t columns = pl_random(3, 6);
    multiply_random(rows, inner, columns, -9, pl_random(-500, -1));
}
