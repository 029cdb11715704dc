#include <stdio.h>

#include "exercise.h"
#include "pointerlab.h"

struct range {
    int first;
    int last;
};

static bool init(struct matrix *matrix, struct range rows, struct range columns)
{
    pl_input("matrix_init(&matrix, %d, %d, %d, %d)", rows.first, rows.last, columns.first,
             columns.last);
    int status = matrix_init(matrix, rows.first, rows.last, columns.first, columns.last);
    pl_observe_int("what matrix_init returns", status);
    return status == 0;
}

static int *cell_at(struct matrix *matrix, int row, int column)
{
    char call[64];
    snprintf(call, sizeof call, "matrix_at(&matrix, %d, %d)", row, column);
    int *cell = matrix_at(matrix, row, column);
    pl_observe(call, "%s", cell == NULL ? "NULL" : "not NULL");
    return cell;
}

static void observe_cells(const char *when, struct matrix *matrix, struct range rows,
                          struct range columns)
{
    for (int row = rows.first; row <= rows.last; row++) {
        for (int column = columns.first; column <= columns.last; column++) {
            char label[128];
            snprintf(label, sizeof label, "*matrix_at(&matrix, %d, %d), %s", row, column, when);
            int *cell = cell_at(matrix, row, column);
            if (cell != NULL) {
                pl_observe_int(label, *cell);
            }
        }
    }
}

static void number_cells(struct matrix *matrix, struct range rows, struct range columns)
{
    int next = 1;
    for (int row = rows.first; row <= rows.last; row++) {
        for (int column = columns.first; column <= columns.last; column++) {
            int *cell = matrix_at(matrix, row, column);
            if (cell != NULL) {
                *cell = next++;
            }
        }
    }
}

static void use(struct range rows, struct range columns)
{
    struct matrix matrix = {0};
    if (!init(&matrix, rows, columns)) {
        return;
    }
    pl_input("read every cell, number them from 1, read them again, then matrix_free(&matrix)");
    observe_cells("when new", &matrix, rows, columns);
    number_cells(&matrix, rows, columns);
    observe_cells("after numbering", &matrix, rows, columns);
    matrix_free(&matrix);
}

static void step_outside(struct matrix *matrix, struct range rows, struct range columns)
{
    pl_input("matrix_at, one step outside each of the four edges");
    cell_at(matrix, rows.first - 1, columns.last);
    cell_at(matrix, rows.last + 1, columns.first);
    cell_at(matrix, rows.last, columns.first - 1);
    cell_at(matrix, rows.first, columns.last + 1);
}

static struct range random_range(int lowest, int highest)
{
    int first = pl_random(lowest, highest);
    return (struct range){first, first + pl_random(2, 5)};
}

CASE("indices from 0",
     .note = "Both ends are included: rows 0 to 1 and columns 0 to 2 make 2 rows of 3 cells.")
{
    use((struct range){0, 1}, (struct range){0, 2});
}

CASE("centred on the origin", .weight = 2,
     .note = "The first cell is at row -1, column -2. free needs the address that was allocated.")
{
    use((struct range){-1, 1}, (struct range){-2, 2});
}

CASE("one cell", .note = "A range from 1990 to 1990 has one index in it.")
{
    use((struct range){1990, 1990}, (struct range){-3, -3});
}

CASE("indices outside the ranges",
     .note = "matrix_at returns NULL when the row, or the column, is outside its own range.")
{
    struct range rows = {-1, 1};
    struct range columns = {-2, 3};
    struct matrix matrix = {0};
    if (init(&matrix, rows, columns)) {
        step_outside(&matrix, rows, columns);
        matrix_free(&matrix);
    }
}

CASE("the allocation fails", .note = "When it cannot allocate, matrix_init returns -1.")
{
    struct matrix matrix = {0};
    pl_input("matrix_init(&matrix, 1, 2, 1, 3), with its allocation failing");
    pl_fail_allocation(1);
    int status = matrix_init(&matrix, 1, 2, 1, 3);
    pl_observe_bool("matrix_init tries to allocate", pl_restore_allocation());
    pl_observe_int("what matrix_init returns", status);
}

HIDDEN_CASE("far from the origin")
{
    struct range negative = random_range(-9000, -1000);
    struct range positive = random_range(1000, 9000);
    use(negative, positive);
    use(positive, negative);
}

HIDDEN_CASE("two matrices at once")
{
    struct range rows = random_range(-20, -10);
    struct range columns = random_range(-2, 5);
    struct matrix matrix = {0};
    if (init(&matrix, rows, columns)) {
        number_cells(&matrix, rows, columns);
        use(columns, rows);
        observe_cells("after another matrix is used", &matrix, rows, columns);
        step_outside(&matrix, rows, columns);
        matrix_free(&matrix);
    }
}
