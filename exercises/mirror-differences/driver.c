#include <stdlib.h>

#include "exercise.h"
#include "pointerlab.h"

#define STALE_COUNT 999

static void observe_result(const int *positions, int count, int length)
{
    pl_observe_int("count after the call", count);
    /* An impossible count is already a wrong answer, and reading that far would hide it. */
    if (count > 0 && count <= length) {
        pl_observe_ints("the positions returned", positions, count);
    }
}

static void check(const int *values, int length)
{
    int count = STALE_COUNT;
    pl_input_ints("values", values, length);
    pl_input("mirror_differences(values, %d, &count), with count set to %d", length, count);
    int *positions = mirror_differences(values, length, &count);
    observe_result(positions, count, length);
    pl_observe_ints("values after the call", values, length);
    free(positions);
}

CASE("six values", .weight = 2,
     .note = "Return the positions, not the values, as ints in a block from the heap.")
{
    int values[] = {7, 2, 5, 9, 2, pl_random(1, 6)};
    check(values, 6);
}

CASE("only the ends differ",
     .note = "When two values that face each other differ, both positions count: here 0 and 4.")
{
    int values[] = {1, 6, 3, 6, pl_random(2, 9)};
    check(values, 5);
}

CASE("no differences", .note = "Even when there is nothing to return, *count must be set to 0.")
{
    int values[] = {3, 8, 8, 3};
    int single[] = {5};
    check(values, 4);
    check(single, 1);
}

CASE("an allocation fails", .note = "When there is no memory, store 0 in *count and return NULL.")
{
    int values[] = {1, 2, 3};
    int count = STALE_COUNT;
    pl_input_ints("values", values, 3);
    pl_input(
        "mirror_differences(values, 3, &count), with count set to %d and an allocation failing",
        count);
    pl_fail_allocation(1);
    int *positions = mirror_differences(values, 3, &count);
    pl_restore_allocation();
    pl_observe("what mirror_differences returns", "%s", positions == NULL ? "NULL" : "not NULL");
    pl_observe_int("count after the call", count);
    free(positions);
}

HIDDEN_CASE("many values", .weight = 2)
{
    int values[201];
    int length = 2 * pl_random(85, 100) + 1;
    for (int index = 0; index < length; index++) {
        values[index] = pl_random(-1, 1);
    }
    check(values, length);
}

HIDDEN_CASE("every position differs, two results at once")
{
    int values[24];
    int length = 2 * pl_random(6, 12);
    for (int index = 0; index < length; index++) {
        values[index] = 10 * index + pl_random(0, 9);
    }
    int first_count = STALE_COUNT;
    int second_count = STALE_COUNT;
    int *first = mirror_differences(values, length, &first_count);
    int *second = mirror_differences(values, 3, &second_count);
    observe_result(first, first_count, length);
    observe_result(second, second_count, 3);
    free(first);
    free(second);
}
