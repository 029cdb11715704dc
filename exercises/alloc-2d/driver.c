#include "exercise.h"
#include "pointerlab.h"

static double **allocate(size_t rows, size_t columns)
{
    double **matrix = NULL;
    pl_input("alloc_matrix(&matrix, %zu, %zu)", rows, columns);
    pl_observe_int("what alloc_matrix returns", alloc_matrix(&matrix, rows, columns));
    pl_observe("matrix after the call", "%s", matrix == NULL ? "NULL" : "not NULL");
    return matrix;
}

static void fill(double **matrix, size_t rows, size_t columns, double first)
{
    for (size_t row = 0; row < rows; row++) {
        for (size_t column = 0; column < columns; column++) {
            matrix[row][column] = first + row * columns + column;
        }
    }
}

static void observe_rows(const char *label, double **matrix, size_t rows, size_t columns)
{
    for (size_t row = 0; row < rows; row++) {
        pl_observe_doubles(label, matrix[row], columns);
    }
}

static void use_and_free(size_t rows, size_t columns)
{
    double **matrix = allocate(rows, columns);
    if (matrix == NULL) {
        return;
    }
    observe_rows("a new row", matrix, rows, columns);
    fill(matrix, rows, columns, 0.5);
    observe_rows("a row, after every cell is given its own value", matrix, rows, columns);
    free_matrix(matrix, rows);
}

/* Returns whether there was an nth allocation to fail. Right answers differ in how many they
 * make, so only a wrong reaction is observed. */
static bool fail_once(size_t rows, size_t columns, size_t nth)
{
    static double *stale_table[1];
    double **matrix = stale_table;
    pl_fail_allocation(nth);
    int status = alloc_matrix(&matrix, rows, columns);
    bool failed = pl_restore_allocation();

    if (failed && (status != -1 || matrix != NULL)) {
        pl_observe("a wrong reaction", "allocation %zu failed, and it returned %d with *result %s",
                   nth, status, matrix == NULL ? "NULL" : "not NULL");
    }
    if (!failed && status == 0 && matrix != stale_table) {
        free_matrix(matrix, rows);
    }
    return failed;
}

static void fail_each_allocation(size_t rows, size_t columns)
{
    pl_input("alloc_matrix(&matrix, %zu, %zu), with each allocation failing in turn", rows,
             columns);
    size_t nth = 1;
    while (fail_once(rows, columns, nth)) {
        nth++;
    }
    pl_observe_bool("it allocates, and handles every failure", nth > 1);
}

CASE("3 by 4", .weight = 2)
{
    use_and_free(3, 4);
}

CASE("1 by 1")
{
    use_and_free(1, 1);
}

CASE("more rows than columns")
{
    use_and_free(pl_random(5, 8), 2);
}

CASE("an allocation fails", .weight = 2,
     .note = "Any allocation can fail. Free what came before it, store NULL and return -1.")
{
    fail_each_allocation(3, 2);
}

CASE("freeing NULL", .note = "free_matrix(NULL, rows) must do nothing.")
{
    pl_input("free_matrix(NULL, 3)");
    free_matrix(NULL, 3);
    use_and_free(2, 2);
}

HIDDEN_CASE("one long row")
{
    use_and_free(1, pl_random(40, 90));
}

HIDDEN_CASE("two matrices at once")
{
    size_t rows = pl_random(6, 12);
    size_t columns = pl_random(13, 20);
    double **first = allocate(rows, columns);
    double **second = allocate(columns, rows);
    if (first == NULL || second == NULL) {
        return;
    }
    fill(first, rows, columns, 1);
    fill(second, columns, rows, -1000);
    observe_rows("a row of the first", first, rows, columns);
    free_matrix(first, rows);
    observe_rows("a row of the second", second, columns, rows);
    free_matrix(second, columns);
}

HIDDEN_CASE("a late allocation fails")
{
    fail_each_allocation(pl_random(9, 15), pl_random(3, 7));
}
