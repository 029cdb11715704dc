#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "exercise.h"
#include "pointerlab.h"

static void sort(const int *values, size_t rows, size_t columns)
{
    /* A block of exactly this size, so that an access outside the matrix is caught. */
    int *matrix = malloc(rows * columns * sizeof *matrix);
    memcpy(matrix, values, rows * columns * sizeof *matrix);
    char label[48];
    for (size_t row = 0; row < rows; row++) {
        snprintf(label, sizeof label, "row %zu", row);
        pl_input_ints(label, matrix + row * columns, columns);
    }
    pl_input("sort_columns(matrix, %zu, %zu)", rows, columns);
    sort_columns(matrix, rows, columns);
    for (size_t row = 0; row < rows; row++) {
        snprintf(label, sizeof label, "row %zu, after the call", row);
        pl_observe_ints(label, matrix + row * columns, columns);
    }
    free(matrix);
}

static void sort_random(size_t rows, size_t columns)
{
    int values[rows * columns];
    for (size_t index = columns; index < rows * columns; index++) {
        values[index] = pl_random(-99, 99);
    }
    /* The keys rise, so that they all differ, and are shuffled as they are made. */
    int key = pl_random(-60, -20);
    for (size_t column = 0; column < columns; column++) {
        key += pl_random(1, 9);
        values[column] = key;
        size_t other = pl_random(0, column);
        values[column] = values[other];
        values[other] = key;
    }
    sort(values, rows, columns);
}

CASE("3 rows of 3",
     .note = "When a value in the first row moves, all the values below it move too.")
{
    int values[] = {30, 10, 20, 61, 75, 58, 64, 72, 59};
    sort(values, 3, 3);
}

CASE("2 rows of 4", .weight = 2,
     .note = "Columns move whole. A row has 4 ints here, so the cell below is 4 ints further on.")
{
    int values[] = {40, 10, 30, 20, 7, 9, 5, 8};
    sort(values, 2, 4);
}

CASE("4 rows of 2", .note = "All 4 rows must follow the first, and each is 2 ints long.")
{
    int values[] = {5, -5, 11, 12, 22, 21, 31, 32};
    sort(values, 4, 2);
}

CASE("one row", .note = "With one row, the array ends after the last value of that row.")
{
    int values[] = {3, -1, 8, 0, -6};
    sort(values, 1, 5);
}

CASE("nothing to move", .note = "Only the first row decides the order, and it is sorted already.")
{
    int sorted[] = {1, 2, 3, 9, 7, 8};
    sort(sorted, 2, 3);
    int one_column[] = {4, 2, 3};
    sort(one_column, 3, 1);
}

HIDDEN_CASE("a wide matrix")
{
    size_t rows = pl_random(3, 5);
    sort_random(rows, pl_random(15, 25));
}

HIDDEN_CASE("a tall matrix")
{
    size_t rows = pl_random(12, 20);
    sort_random(rows, pl_random(6, 9));
}
