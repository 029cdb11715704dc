#include <float.h>
#include <math.h>

#include "exercise.h"
#include "pointerlab.h"

#define LENGTH(array) (sizeof(array) / sizeof(array)[0])

static void sort(double *values, size_t count)
{
    pl_input_doubles("values", values, count);
    pl_input("sort_doubles(values, %zu)", count);
    sort_doubles(values, count);
    pl_observe_doubles("values after sorting", values, count);
}

/* Right answers agree only on the sign. */
static void compare(const char *label, double left, double right)
{
    int order = compare_doubles(&left, &right);
    pl_observe(label, "%s",
               order < 0   ? "a negative number"
               : order > 0 ? "a positive number"
                           : "0");
}

#define COMPARE(left, right)                                                                       \
    compare("what compare_doubles returns for " #left " and " #right, left, right)

static void shuffle(double *values, size_t count)
{
    for (size_t index = count - 1; index > 0; index--) {
        size_t other = pl_random(0, index);
        double moved = values[index];
        values[index] = values[other];
        values[other] = moved;
    }
}

CASE("whole numbers", .weight = 2)
{
    double values[] = {pl_random(30, 39), -4, 12, pl_random(-29, -20), 0, 12, pl_random(1, 9)};
    sort(values, LENGTH(values));
}

CASE("values closer than 1", .note = "Two numbers tie only when they are equal, not merely close.")
{
    double values[] = {0.75, 0.5, 0.1000000001, 0.1, -0.125, 0.25};
    sort(values, LENGTH(values));
}

CASE("huge values and infinities", .note = "A double can be far larger than any int.")
{
    double values[] = {INFINITY, 1e300, 3, -INFINITY, 5e12, -1e300, INFINITY};
    sort(values, LENGTH(values));
}

CASE("NaN goes last", .weight = 2,
     .note = "NaN belongs after every number. <, > and == are all false when either side is NaN.")
{
    double values[] = {pl_random(5, 9), NAN, 2, INFINITY, NAN, -1};
    sort(values, LENGTH(values));
}

CASE("nothing to sort", .note = "With a count of 0, no element may be read or changed.")
{
    double values[] = {2, 1};
    pl_input("sort_doubles(NULL, 0)");
    sort_doubles(NULL, 0);
    pl_input_doubles("values", values, 2);
    pl_input("sort_doubles(values, 0)");
    sort_doubles(values, 0);
    pl_observe_doubles("values afterwards", values, 2);
}

CASE("the comparator by itself",
     .note = "A comparator has three answers: negative for before, positive for after, and 0 for a "
             "tie. Two NaNs tie.")
{
    pl_input("compare_doubles, given the addresses of two doubles");
    COMPARE(1.0, 3.0);
    COMPARE(3.0, 1.0);
    COMPARE(3.0, 3.0);
    COMPARE(-0.0, 0.0);
    COMPARE(1e-300, 2e-300);
    COMPARE(INFINITY, INFINITY);
    COMPARE(INFINITY, NAN);
    COMPARE(NAN, INFINITY);
    COMPARE(NAN, NAN);
}

HIDDEN_CASE("many readings")
{
    double values[200];
    size_t count = pl_random(150, 190);
    for (size_t index = 0; index < LENGTH(values); index++) {
        values[index] = pl_random(1, 8) == 1 ? NAN : pl_random_double(-5, 5);
    }
    sort(values, count);
    pl_observe_doubles("the elements past count", values + count, LENGTH(values) - count);
}

HIDDEN_CASE("one value, and two")
{
    double one[] = {pl_random_double(-100, 100)};
    double two[] = {NAN, pl_random_double(-100, 100)};
    sort(one, LENGTH(one));
    sort(two, LENGTH(two));
}

HIDDEN_CASE("extreme values")
{
    double middle = pl_random_double(1, 1.5);
    double values[] = {-INFINITY, -DBL_MAX, -DBL_MIN, -0.0,
                       0.0,       DBL_MIN,  middle,   middle + DBL_EPSILON,
                       DBL_MAX,   INFINITY, NAN,      -NAN};
    shuffle(values, LENGTH(values));
    for (size_t left = 0; left < LENGTH(values); left++) {
        for (size_t right = 0; right < LENGTH(values); right++) {
            compare("what compare_doubles returns", values[left], values[right]);
        }
    }
    sort(values, LENGTH(values));
}
