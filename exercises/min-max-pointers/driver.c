#include <limits.h>

#include "exercise.h"
#include "pointerlab.h"

static void observe_pointer(const char *label, const int *pointer, const int *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (pointer == &values[i]) {
            pl_observe(label, "&values[%zu]", i);
            return;
        }
    }
    pl_observe(label, "%s", pointer == NULL ? "NULL" : "an address outside the array");
}

static void search(int *values, size_t count, size_t from, size_t to, bool start_null)
{
    int *low = start_null ? NULL : &values[0];
    int *high = low;
    pl_input_ints("values", values, count);
    pl_input("low and high start as %s", start_null ? "NULL" : "&values[0]");
    pl_input("find_extremes(values + %zu, values + %zu, &low, &high)", from, to);
    find_extremes(values + from, values + to, &low, &high);
    pl_observe_ints("values after the call", values, count);
    observe_pointer("low after the call", low, values, count);
    observe_pointer("high after the call", high, values, count);
}

CASE("a whole array", .weight = 2,
     .note = "The caller's two pointers start as NULL, and must end up pointing into the array.")
{
    int values[] = {pl_random(20, 29), pl_random(1, 9), pl_random(40, 49), pl_random(30, 39)};
    search(values, 4, 0, 4, true);
}

CASE("one element", .note = "A single element is both the smallest and the largest.")
{
    int values[] = {pl_random(-9, -1)};
    search(values, 1, 0, 1, true);
}

CASE("part of an array, with repeats",
     .note = "Look only from begin to just before end. Among equal values, choose the first.")
{
    int values[] = {1, 5, 8, 3, 8, 3, 9};
    search(values, 7, 1, 6, true);
}

CASE("an empty range",
     .note = "When begin == end, store NULL in both of the caller's pointers, whatever they held.")
{
    int values[] = {4, 7, 2};
    search(values, 3, 1, 1, false);
}

HIDDEN_CASE("a long range")
{
    int values[40];
    for (int i = 0; i < 40; i++) {
        values[i] = pl_random(-25, -5);
    }
    values[0] = -100;
    values[39] = 100;
    search(values, 40, pl_random(1, 6), pl_random(30, 39), false);
}

HIDDEN_CASE("extremes at the ends")
{
    int rising[] = {INT_MIN, pl_random(-999, -1), pl_random(1, 999), INT_MAX};
    int falling[] = {pl_random(100, 999), pl_random(10, 99), pl_random(1, 9)};
    search(rising, 4, 0, 4, true);
    search(rising, 4, 3, 4, true);
    search(falling, 3, 0, 3, true);
}
