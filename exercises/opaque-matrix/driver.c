#include <stdio.h>

#include "exercise.h"
#include "pointerlab.h"

/* No cell is ever given this value. */
#define UNTOUCHED -1.0

static struct matrix *create(size_t rows, size_t columns)
{
    pl_input("matrix = matrix_create(%zu, %zu)", rows, columns);
    struct matrix *matrix = matrix_create(rows, columns);
    pl_observe("what matrix_create returns", "%s", matrix == NULL ? "NULL" : "not NULL");
    return matrix;
}

static void fill(struct matrix *matrix, size_t rows, size_t columns, double first)
{
    pl_input("matrix_set gives the cells of matrix the values %g, %g and so on, row by row", first,
             first + 1);
    bool accepted = true;
    for (size_t row = 0; row < rows; row++) {
        for (size_t column = 0; column < columns; column++) {
            accepted &= matrix_set(matrix, row, column, first + row * columns + column);
        }
    }
    pl_observe_bool("matrix_set returns true for every cell", accepted);
}

static void observe_rows(const char *name, struct matrix *matrix, size_t rows, size_t columns)
{
    for (size_t row = 0; row < rows; row++) {
        double values[columns];
        bool accepted = true;
        for (size_t column = 0; column < columns; column++) {
            values[column] = UNTOUCHED;
            accepted &= matrix_get(matrix, row, column, &values[column]);
        }
        char label[128];
        snprintf(label, sizeof label, "matrix_get returns true for all of row %zu of %s", row,
                 name);
        pl_observe_bool(label, accepted);
        snprintf(label, sizeof label, "row %zu of %s, read with matrix_get", row, name);
        pl_observe_doubles(label, values, columns);
    }
}

static void step_outside(struct matrix *matrix, size_t row, size_t column)
{
    char call[96];
    double value = UNTOUCHED;
    snprintf(call, sizeof call, "matrix_get(matrix, %zu, %zu, &value)", row, column);
    pl_input("%s, with value %g", call, value);
    pl_observe(call, "%s", matrix_get(matrix, row, column, &value) ? "true" : "false");
    pl_observe_double("value after the call", value);
    snprintf(call, sizeof call, "matrix_set(matrix, %zu, %zu, 99)", row, column);
    pl_input("%s", call);
    pl_observe(call, "%s", matrix_set(matrix, row, column, 99) ? "true" : "false");
}

static void use(size_t rows, size_t columns, bool outside_too)
{
    struct matrix *matrix = create(rows, columns);
    if (matrix == NULL) {
        return;
    }
    observe_rows("the new matrix", matrix, rows, columns);
    fill(matrix, rows, columns, 1.5);
    if (outside_too) {
        step_outside(matrix, 0, columns);
        step_outside(matrix, rows, 0);
    }
    observe_rows("the filled matrix", matrix, rows, columns);
    matrix_destroy(matrix);
}

static void copy_and_change(size_t rows, size_t columns)
{
    struct matrix *matrix = create(rows, columns);
    if (matrix == NULL) {
        return;
    }
    fill(matrix, rows, columns, 1.5);
    pl_input("copy = matrix_copy(matrix)");
    struct matrix *copy = matrix_copy(matrix);
    pl_observe("what matrix_copy returns", "%s", copy == NULL ? "NULL" : "not NULL");
    if (copy == NULL) {
        matrix_destroy(matrix);
        return;
    }
    observe_rows("the new copy", copy, rows, columns);
    fill(matrix, rows, columns, 501);
    observe_rows("the copy after matrix has changed", copy, rows, columns);
    pl_input("matrix_destroy(matrix)");
    matrix_destroy(matrix);
    observe_rows("the copy after matrix is destroyed", copy, rows, columns);
    matrix_destroy(copy);
}

/* Copies the original, or creates a matrix when there is none. Right answers differ in how many
 * allocations they make, so only a wrong reaction is observed. */
static void fail_each_allocation(const struct matrix *original, size_t rows, size_t columns)
{
    const char *name = original == NULL ? "matrix_create" : "matrix_copy";
    pl_input("%s for %zu by %zu, with each allocation failing in turn", name, rows, columns);
    size_t nth = 0;
    bool failed = true;
    bool handled = true;
    while (failed) {
        pl_fail_allocation(++nth);
        struct matrix *made =
            original == NULL ? matrix_create(rows, columns) : matrix_copy(original);
        failed = pl_restore_allocation();
        if (failed && made != NULL) {
            handled = false;
        } else if (made != NULL) {
            matrix_destroy(made);
        }
    }
    char label[96];
    snprintf(label, sizeof label, "%s allocates, and returns NULL after every failure", name);
    pl_observe_bool(label, nth > 1 && handled);
}

CASE("2 by 3", .weight = 2,
     .note = "Each of the 6 cells starts as 0.0, and has a place of its own.")
{
    use(2, 3, false);
}

CASE("indices outside the matrix",
     .note =
         "Rows 0 to 2 and columns 0 to 1 exist. For any others, change nothing and return false.")
{
    use(3, 2, true);
}

CASE("a copy is independent", .weight = 2,
     .note = "A copy starts with the same values as the original, in cells of its own.")
{
    copy_and_change(2, 2);
}

CASE("an allocation fails",
     .note = "Any allocation can fail. Free what came before it, and return NULL.")
{
    fail_each_allocation(NULL, 2, 2);
    struct matrix *matrix = create(2, 2);
    if (matrix != NULL) {
        fail_each_allocation(matrix, 2, 2);
        observe_rows("the original", matrix, 2, 2);
        matrix_destroy(matrix);
    }
}

CASE("destroying NULL", .note = "matrix_destroy(NULL) must do nothing.")
{
    pl_input("matrix_destroy(NULL)");
    matrix_destroy(NULL);
    use(1, 1, false);
}

HIDDEN_CASE("one row, and one column")
{
    use(1, pl_random(20, 40), true);
    use(pl_random(10, 20), 1, true);
}

HIDDEN_CASE("copies of wide and tall matrices")
{
    size_t shorter = pl_random(3, 6);
    size_t longer = pl_random(8, 14);
    copy_and_change(shorter, longer);
    copy_and_change(longer, shorter);
}
