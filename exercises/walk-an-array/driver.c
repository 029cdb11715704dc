#include <stdio.h>

#include "exercise.h"
#include "pointerlab.h"

static void sum(const int *values, int from, int to)
{
    char call[80];
    snprintf(call, sizeof call, "sum_range(values + %d, values + %d)", from, to);
    pl_observe_int(call, sum_range(values + from, values + to));
}

static void find(const int *values, int from, int to, int wanted)
{
    char call[80];
    snprintf(call, sizeof call, "find_value(values + %d, values + %d, %d)", from, to, wanted);
    const int *found = find_value(values + from, values + to, wanted);
    for (int i = from; i <= to; i++) {
        if (found == values + i) {
            pl_observe(call, "&values[%d]", i);
            return;
        }
    }
    pl_observe(call, "%s", found == NULL ? "NULL" : "an address outside the range");
}

CASE("a whole array", .weight = 2, .note = "Visit every element, and stop before you reach end.")
{
    int values[] = {pl_random(1, 9), pl_random(10, 19), pl_random(20, 29), pl_random(30, 39)};
    pl_input_ints("values", values, 4);
    sum(values, 0, 4);
    find(values, 0, 4, values[3]);
    find(values, 0, 4, 50);
}

CASE("part of an array, with repeats",
     .note = "Look only from begin to just before end. Among equal values, choose the first.")
{
    int values[] = {7, 2, 7, 7, 9};
    pl_input_ints("values", values, 5);
    sum(values, 1, 4);
    find(values, 1, 4, 7);
    find(values, 1, 4, 9);
}

CASE("no elements", .note = "When begin == end, there is nothing to read.")
{
    int values[] = {3, 8};
    pl_input_ints("values", values, 2);
    sum(values, 1, 1);
    find(values, 1, 1, 8);
}

HIDDEN_CASE("a long range, with zeros and negative values")
{
    int values[60];
    for (int i = 0; i < 60; i++) {
        values[i] = i % 7 == 3 ? 0 : pl_random(-99, 99);
    }
    int from = pl_random(0, 9);
    sum(values, from, 60);
    find(values, from, 60, values[from]);
    find(values, from, 60, values[pl_random(40, 59)]);
    find(values, from, 60, 0);
}
