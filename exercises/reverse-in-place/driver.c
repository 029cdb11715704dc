#include <limits.h>

#include "exercise.h"
#include "pointerlab.h"

static void reverse_part(int *values, size_t length, size_t from, size_t count)
{
    pl_input_ints("values", values, length);
    pl_input("reverse(values + %zu, %zu)", from, count);
    reverse(values + from, count);
    pl_observe_ints("values after the call", values, length);
}

CASE("five values", .weight = 2,
     .note = "The first value changes places with the last, and the middle one stays where it is.")
{
    int values[] = {pl_random(1, 9), pl_random(10, 19), 20, pl_random(30, 39), pl_random(40, 49)};
    reverse_part(values, 5, 0, 5);
}

CASE("four values", .note = "Swap each pair exactly once. A second swap puts it back as it was.")
{
    int values[] = {pl_random(1, 9), pl_random(10, 19), pl_random(20, 29), pl_random(30, 39)};
    reverse_part(values, 4, 0, 4);
}

CASE("one value, and none", .note = "With fewer than two values, there is nothing to swap.")
{
    int values[] = {6, 2, 8};
    reverse_part(values, 3, 1, 1);
    reverse_part(values, 3, 0, 0);
}

HIDDEN_CASE("parts of a long array")
{
    int values[50];
    for (int i = 0; i < 50; i++) {
        values[i] = pl_random(-999, 999);
    }
    values[0] = INT_MAX;
    values[1] = INT_MAX - 1;
    reverse_part(values, 50, 0, 2);
    reverse_part(values, 50, pl_random(2, 9), pl_random(30, 40));
}
