#include <stdlib.h>

#include "exercise.h"
#include "pointerlab.h"

static int *build(int edge, size_t number)
{
    pl_input("triangle_row(%d, %zu)", edge, number);
    int *row = triangle_row(edge, number);
    pl_observe_ints("the row returned", row, number + 1);
    return row;
}

/* Right answers differ in how many allocations they make, so only the reaction is observed. */
static void fail_each_allocation(int edge, size_t number)
{
    pl_input("triangle_row(%d, %zu), with each allocation failing in turn", edge, number);
    bool always_null = true;
    for (size_t nth = 1;; nth++) {
        pl_fail_allocation(nth);
        int *row = triangle_row(edge, number);
        if (!pl_restore_allocation()) {
            pl_observe_bool("it returns NULL whenever an allocation fails", always_null);
            pl_observe_ints("the row returned when none fails", row, number + 1);
            free(row);
            return;
        }
        always_null = always_null && row == NULL;
        free(row);
    }
}

CASE("row 0", .note = "Row 0 holds one value, the edge, in a block that the caller can free.")
{
    free(build(pl_random(1, 9), 0));
}

CASE("row 1")
{
    free(build(pl_random(1, 9), 1));
}

CASE("row 5", .weight = 2,
     .note = "Each sum needs two values of the row before, as they were. Only the row that you "
             "return may stay allocated.")
{
    free(build(pl_random(1, 3), 5));
}

CASE("an allocation fails", .weight = 2,
     .note = "Any allocation can fail. Free the rows that you still hold, and return NULL.")
{
    fail_each_allocation(1, 3);
}

HIDDEN_CASE("a long row", .weight = 2)
{
    int edge = pl_random(2, 9);
    free(build(edge, pl_random(13, 16)));
}

HIDDEN_CASE("two rows at once")
{
    size_t number = pl_random(6, 10);
    int *first = build(pl_random(-99, -1), number);
    int *second = build(pl_random(1, 99), number + 1);
    pl_observe_ints("the first row, after the second call", first, number + 1);
    free(first);
    free(second);
}

HIDDEN_CASE("a late allocation fails")
{
    int edge = pl_random(2, 50);
    fail_each_allocation(edge, pl_random(7, 11));
}
