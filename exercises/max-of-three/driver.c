#include <limits.h>
#include <stdio.h>

#include "exercise.h"
#include "pointerlab.h"

static const char *describe(const int *result, const int *values)
{
    static const char *const names[] = {"&x", "&y", "&z"};
    for (int i = 0; i < 3; i++) {
        if (result == &values[i]) {
            return names[i];
        }
    }
    return result == NULL ? "NULL" : "an address that is not &x, &y or &z";
}

/* One array holds all three, so an answer that compares addresses fails alike on every run. */
static void choose(int x, int y, int z)
{
    int values[] = {x, y, z};
    char label[100];
    pl_input("max_of_three(&x, &y, &z) with x = %d, y = %d, z = %d", x, y, z);
    int *result = max_of_three(&values[0], &values[1], &values[2]);
    snprintf(label, sizeof label, "x, y and z after the call with %d, %d, %d", x, y, z);
    pl_observe(label, "%d, %d, %d", values[0], values[1], values[2]);
    snprintf(label, sizeof label, "the pointer returned for %d, %d, %d", x, y, z);
    pl_observe(label, "%s", describe(result, values));
}

static void choose_in_every_order(int low, int middle, int high)
{
    choose(low, middle, high);
    choose(low, high, middle);
    choose(middle, low, high);
    choose(middle, high, low);
    choose(high, low, middle);
    choose(high, middle, low);
}

CASE("the largest is first",
     .note = "Compare the values that the pointers point to, and return one of the three pointers.")
{
    choose(pl_random(20, 29), pl_random(1, 9), pl_random(10, 19));
}

CASE("the largest is second",
     .note = "Return the pointer to the largest value, and leave all three ints as they were.")
{
    choose(pl_random(10, 19), pl_random(20, 29), pl_random(1, 9));
}

CASE("all negative", .note = "The largest value can be below zero.")
{
    choose(pl_random(-29, -20), pl_random(-19, -10), pl_random(-9, -1));
}

CASE("equal values",
     .note = "When the largest value appears more than once, return the earliest pointer to it.")
{
    choose(7, 7, 2);
    choose(2, 7, 7);
    choose(7, 2, 7);
    choose(7, 7, 7);
}

HIDDEN_CASE("every order", .weight = 2)
{
    choose_in_every_order(pl_random(-999, -100), pl_random(-99, 99), pl_random(100, 999));
}

HIDDEN_CASE("values far apart")
{
    choose_in_every_order(INT_MIN + pl_random(0, 9), pl_random(20, 99), INT_MAX - pl_random(0, 9));
}
