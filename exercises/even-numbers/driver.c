#include <stdlib.h>

#include "exercise.h"
#include "pointerlab.h"

#define STALE_COUNT 999

static void observe_result(const int *evens, size_t count, size_t length)
{
    pl_observe_size("count after the call", count);
    /* An impossible count is already a wrong answer, and reading that far would hide it. */
    if (count > 0 && count <= length) {
        pl_observe_ints("the array returned", evens, count);
    }
}

static void check(const int *values, size_t length)
{
    size_t count = STALE_COUNT;
    pl_input_ints("values", values, length);
    pl_input("even_numbers(values, %zu, &count), with count set to %zu", length, count);
    int *evens = even_numbers(values, length, &count);
    observe_result(evens, count, length);
    pl_observe_ints("values after the call", values, length);
    free(evens);
}

CASE("odd and even", .weight = 2,
     .note = "Return the even values in order, in a block from the heap, and set *count.")
{
    int values[] = {3, 8, 5, 12, 2 * pl_random(1, 3), 7};
    check(values, 6);
}

CASE("zero and negative values",
     .note = "0, -4 and -10 are even. -3 and -7 are odd, and in C, -3 % 2 is -1.")
{
    int values[] = {-4, -3, 0, 9, -7, -10, -4};
    check(values, 7);
}

CASE("no even numbers", .note = "With nothing to return, *count must still be set to 0.")
{
    int values[] = {1, 9, 5};
    check(values, 3);
    check(values, 0);
}

CASE("the allocation fails", .note = "When there is no memory, store 0 in *count and return NULL.")
{
    int values[] = {2, 3, 4};
    size_t count = STALE_COUNT;
    pl_input_ints("values", values, 3);
    pl_input("even_numbers(values, 3, &count), with count set to %zu and the allocation failing",
             count);
    pl_fail_allocation(1);
    int *evens = even_numbers(values, 3, &count);
    pl_restore_allocation();
    pl_observe("what even_numbers returns", "%s", evens == NULL ? "NULL" : "not NULL");
    pl_observe_size("count after the call", count);
    free(evens);
}

HIDDEN_CASE("many values", .weight = 2)
{
    int values[300];
    size_t length = pl_random(240, 300);
    for (size_t index = 0; index < length; index++) {
        values[index] = pl_random(-99, 99);
    }
    check(values, length);
}

HIDDEN_CASE("all even, two results at once")
{
    int values[12];
    for (size_t index = 0; index < 12; index++) {
        values[index] = 2 * pl_random(-500, 500);
    }
    size_t first_count = STALE_COUNT;
    size_t second_count = STALE_COUNT;
    int *first = even_numbers(values, 11, &first_count);
    int *second = even_numbers(values + 11, 1, &second_count);
    observe_result(first, first_count, 11);
    observe_result(second, second_count, 1);
    free(first);
    free(second);
}
