#include <limits.h>

#include "exercise.h"
#include "pointerlab.h"

static void swap_variables(int x, int y)
{
    pl_input("int x = %d, y = %d;", x, y);
    pl_input("swap(&x, &y)");
    swap(&x, &y);
    pl_observe("x and y after the call", "x = %d, y = %d", x, y);
}

static void swap_elements(int *values, int first, int second)
{
    pl_input("swap(&values[%d], &values[%d])", first, second);
    swap(&values[first], &values[second]);
}

CASE("two variables", .weight = 2,
     .note = "Each variable must end with the value that the other had before the call.")
{
    swap_variables(pl_random(1, 9), pl_random(11, 19));
}

CASE("both point to the same int",
     .note = "Here *a and *b are the same int, so storing in one changes the other too.")
{
    int x = pl_random(1, 99);
    pl_input("int x = %d;", x);
    pl_input("swap(&x, &x)");
    swap(&x, &x);
    pl_observe_int("x after the call", x);
}

CASE("two elements of an array", .note = "The two elements change places, and the rest stay.")
{
    int values[] = {10, 20, 30, 40, 50};
    pl_input_ints("values", values, 5);
    swap_elements(values, 3, 1);
    pl_observe_ints("values after the call", values, 5);
}

CASE(
    "very large values",
    .note = "Any two ints can be swapped, even if their sum or difference would not fit in an int.")
{
    swap_variables(INT_MAX, INT_MAX - 1);
    swap_variables(INT_MIN, INT_MAX);
}

HIDDEN_CASE("negative, zero and equal values")
{
    int value = pl_random(1000, 1000000);
    swap_variables(-value, pl_random(1000, 1000000));
    swap_variables(0, value);
    swap_variables(value, value);
}

HIDDEN_CASE("reversing an array")
{
    int values[9];
    for (int i = 0; i < 9; i++) {
        values[i] = pl_random(-999, 999);
    }
    pl_input_ints("values", values, 9);
    for (int i = 0; i <= 4; i++) {
        swap_elements(values, i, 8 - i);
    }
    pl_observe_ints("values after the calls", values, 9);
}
