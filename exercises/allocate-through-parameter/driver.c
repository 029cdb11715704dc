#include <stdlib.h>

#include "exercise.h"
#include "pointerlab.h"

static void make(int **values, size_t count, int first, int step)
{
    pl_input("make_sequence(&values, %zu, %d, %d)", count, first, step);
    pl_observe_int("what make_sequence returns", make_sequence(values, count, first, step));
    pl_observe_ints("values after the call", *values, count);
}

static void check(size_t count, int first, int step)
{
    int *values = NULL;
    pl_input("int *values = NULL");
    make(&values, count, first, step);
    free(values);
}

CASE("four values", .weight = 2,
     .note = "After the call, the caller's own pointer must point to the filled array.")
{
    check(4, 10, pl_random(2, 9));
}

CASE("one value")
{
    check(1, pl_random(1, 99), 3);
}

CASE("counting down", .note = "A negative step makes each value smaller than the one before.")
{
    check(6, pl_random(3, 8), -2);
}

CASE("the allocation fails", .weight = 2,
     .note = "When there is no memory, store NULL in *result and return -1.")
{
    int other = 0;
    int *values = &other;
    pl_input("values starts out pointing to some other int");
    pl_input("make_sequence(&values, 3, 1, 1), with the allocation failing");
    pl_fail_allocation(1);
    int status = make_sequence(&values, 3, 1, 1);
    pl_restore_allocation();
    pl_observe_int("what make_sequence returns", status);
    pl_observe("values after the call", "%s", values == NULL ? "NULL" : "not NULL");
    if (status == 0 && values != &other) {
        free(values);
    }
}

HIDDEN_CASE("a long sequence", .weight = 2)
{
    size_t count = pl_random(150, 250);
    int first = pl_random(-999, -1);
    check(count, first, pl_random(2, 30));
}

HIDDEN_CASE("the same pointer twice")
{
    int *values = NULL;
    size_t count = pl_random(5, 12);
    make(&values, count, pl_random(1, 999), 0);
    int *earlier = values;
    make(&values, count, pl_random(-999, -1), -7);
    pl_observe_ints("the first array, after the second call", earlier, count);
    free(earlier);
    free(values);
}
