#include <stdlib.h>

#include "exercise.h"
#include "pointerlab.h"

static void keep(int *values, size_t count, test_function test, void *context)
{
    size_t kept = keep_if(values, count, test, context);
    pl_observe_size("keep_if returns", kept);
    pl_observe_ints("the values that are kept", values, kept < count ? kept : count);
}

static bool is_even(int value, void *context)
{
    return context == NULL && value % 2 == 0;
}

static bool is_new_record(int value, void *context)
{
    int *record = context;
    if (value <= *record) {
        return false;
    }
    *record = value;
    return true;
}

static int add_to_total(int value)
{
    static int total;
    total += value;
    return total;
}

CASE("change every value", .note = "Store what the function returns back in the array.")
{
    int values[] = {pl_random(-9, -1), pl_random(1, 9), pl_random(-29, -20)};
    pl_input_ints("values", values, 3);
    pl_input("map_values(values, 3, abs)");
    map_values(values, 3, abs);
    pl_observe_ints("values after the call", values, 3);
}

CASE("keep the large values", .weight = 2,
     .note = "Pass context on just as you got it. is_at_least reads the int that it points to.")
{
    int lowest = pl_random(10, 19);
    int values[] = {pl_random(1, 9), pl_random(20, 29), lowest - 1, 0, lowest};
    pl_input_ints("values", values, 5);
    pl_input("keep_if(values, 5, is_at_least, &lowest) with lowest = %d", lowest);
    keep(values, 5, is_at_least, &lowest);
}

CASE("another test, and no values",
     .note = "Call the test that you are given. context may be NULL.")
{
    int values[] = {2, 5, 8};
    pl_input_ints("values", values, 3);
    pl_input("map_values(values, 0, abs)");
    map_values(values, 0, abs);
    pl_input("keep_if(values, 0, is_even, NULL)");
    keep(values, 0, is_even, NULL);
    pl_input("keep_if(values, 3, is_even, NULL)");
    keep(values, 3, is_even, NULL);
}

HIDDEN_CASE("functions that remember earlier calls")
{
    int values[40];
    for (int i = 0; i < 40; i++) {
        values[i] = pl_random(-20, 30);
    }
    map_values(values, 40, add_to_total);
    pl_observe_ints("the running totals", values, 40);
    int record = pl_random(1, 9);
    keep(values, 40, is_new_record, &record);
    pl_observe_int("the record", record);
}
