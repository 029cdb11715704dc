#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "exercise.h"
#include "pointerlab.h"

#define MOST_CELLS 200

static int *make_data(size_t count)
{
    int *data = malloc(count * sizeof *data);
    for (size_t index = 0; index < count; index++) {
        data[index] = pl_random(10, 99);
    }
    pl_input_ints("data", data, count);
    return data;
}

static int **view_of(int *data, size_t rows, size_t columns)
{
    int before[MOST_CELLS];
    size_t bytes = rows * columns * sizeof *data;
    memcpy(before, data, bytes);
    pl_input("make_view(data, %zu, %zu)", rows, columns);
    int **view = make_view(data, rows, columns);
    pl_observe("what make_view returns", "%s", view == NULL ? "NULL" : "not NULL");
    pl_observe_bool("the ints in data are unchanged", memcmp(before, data, bytes) == 0);
    return view;
}

static void observe_and_free(int **view, int *data, size_t rows, size_t columns)
{
    if (view == NULL) {
        return;
    }
    for (size_t row = 0; row < rows; row++) {
        char label[64];
        snprintf(label, sizeof label, "where view[%zu] points", row);
        uintptr_t offset = (uintptr_t)view[row] - (uintptr_t)data;
        if (offset >= rows * columns * sizeof *data) {
            pl_observe(label, "outside data");
        } else if (offset % sizeof *data != 0) {
            pl_observe(label, "part of the way through data[%zu]", offset / sizeof *data);
        } else {
            pl_observe(label, "at data[%zu]", offset / sizeof *data);
        }
    }
    free_view(view);
    pl_observe_ints("data, after free_view", data, rows * columns);
}

static void use(size_t rows, size_t columns)
{
    int *data = make_data(rows * columns);
    observe_and_free(view_of(data, rows, columns), data, rows, columns);
    free(data);
}

CASE("2 rows of 3", .weight = 2,
     .note = "Each row starts in data just after the whole of the row before it.")
{
    use(2, 3);
}

CASE("3 rows of 3")
{
    use(3, 3);
}

CASE("one column", .note = "Every row needs a pointer, even a row of one int.")
{
    use(4, 1);
}

CASE("the allocation fails",
     .note = "make_view returns NULL when it cannot allocate. free_view(NULL) does nothing.")
{
    int *data = make_data(6);
    pl_input("make_view(data, 2, 3), with its allocation failing");
    pl_fail_allocation(1);
    int **view = make_view(data, 2, 3);
    pl_observe_bool("make_view tries to allocate a table", pl_restore_allocation());
    pl_observe("what make_view returns", "%s", view == NULL ? "NULL" : "not NULL");
    pl_input("free_view(NULL)");
    free_view(NULL);
    free(data);
}

HIDDEN_CASE("one long row")
{
    use(1, pl_random(30, 60));
}

HIDDEN_CASE("two views of one array")
{
    size_t rows = pl_random(3, 7);
    size_t columns = pl_random(9, 20);
    int *data = make_data(rows * columns);
    int **wide = view_of(data, rows, columns);
    int **tall = view_of(data, columns, rows);
    observe_and_free(wide, data, rows, columns);
    observe_and_free(tall, data, columns, rows);
    free(data);
}
