#include <limits.h>

#include "exercise.h"
#include "pointerlab.h"

#define LENGTH(array) (sizeof(array) / sizeof(array)[0])

static void sort(int *values, size_t length, size_t start, size_t end)
{
    pl_input_ints("values", values, length);
    pl_input("sort_range(values, %zu, %zu)", start, end);
    sort_range(values, start, end);
    pl_observe_ints("values afterwards", values, length);
}

CASE("a slice in the middle", .weight = 2,
     .note = "Only the three elements at indices 2, 3 and 4 are sorted. Those before and after "
             "them stay where they are.")
{
    int values[] = {90, 70, pl_random(50, 59), pl_random(80, 89), pl_random(30, 39), 20, 10, 0};
    sort(values, LENGTH(values), 2, 5);
}

CASE("the whole array", .note = "Here end is the length of the array, so there is no values[end].")
{
    int values[] = {pl_random(20, 29), -4, 12, 0, 12, pl_random(1, 9)};
    sort(values, LENGTH(values), 0, LENGTH(values));
}

CASE("a slice at the end", .note = "The slice begins at values[start], and here it runs to the "
                                   "last element. The elements before it stay where they are.")
{
    int values[] = {9, 8, 7, pl_random(40, 49), pl_random(10, 19), 25};
    sort(values, LENGTH(values), 3, LENGTH(values));
}

CASE("huge values",
     .note = "An element can be any int, and the gap between two of them may not fit in an int.")
{
    int values[] = {5, INT_MAX, -2000000000, 2000000000, INT_MIN, 1};
    sort(values, LENGTH(values), 1, 5);
}

HIDDEN_CASE("empty slices, and one element")
{
    int values[] = {pl_random(70, 99), pl_random(40, 69), pl_random(10, 39), 0};
    sort(values, LENGTH(values), 0, 0);
    sort(values, LENGTH(values), 2, 2);
    sort(values, LENGTH(values), 4, 4);
    sort(values, LENGTH(values), 1, 2);
}

HIDDEN_CASE("a long slice")
{
    int values[120];
    for (size_t index = 0; index < LENGTH(values); index++) {
        values[index] = pl_random(-50, 50);
    }
    size_t start = pl_random(10, 30);
    sort(values, LENGTH(values), start, pl_random(80, 110));
}
