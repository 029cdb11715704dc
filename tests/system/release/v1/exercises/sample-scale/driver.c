#include <stdlib.h>
#include "exercise.h"
#include "pointerlab.h"

CASE("three values", .weight = 2, .note = "Multiply each value.")
{
    int values[] = {pl_random(2, 99), pl_random(2, 99), pl_random(2, 99)};
    double factor = pl_random_double(3, 9);
    pl_input_ints("values", values, 3);
    pl_input_doubles("factor", &factor, 1);
    size_t before = pl_allocation_count();
    double *result = scaled(values, 3, factor);
    pl_observe_size("allocations", pl_allocation_count() - before);
    pl_observe_doubles("the result", result, 3);
    pl_observe_double("its first", result[0]);
    pl_observe_int("its last, rounded down", (long long)result[2]);
    pl_observe_ints("values", values, 3);
    free(result);
}

HIDDEN_CASE("no memory")
{
    int value = pl_random(1, 9);
    pl_input("%d, when malloc fails", value);
    pl_fail_allocation(1);
    double *result = scaled(&value, 1, 2);
    pl_observe_bool("malloc failed", pl_restore_allocation());
    pl_observe_string("the result", result ? "an \"array\"" : NULL);
    pl_observe("the value", "%03d", value);
    free(result);
}
