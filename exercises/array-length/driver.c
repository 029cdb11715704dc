#include <stdio.h>

#include "exercise.h"
#include "pointerlab.h"

static void observe_sum(const int *values, size_t count)
{
    char call[60];
    sprintf(call, "sum_values(values, %zu)", count);
    pl_input("%s", call);
    pl_observe_int(call, sum_values(values, count));
}

static void observe_negatives(const int *values, size_t count)
{
    char call[60];
    sprintf(call, "count_negatives(values, %zu)", count);
    pl_input("%s", call);
    pl_observe_size(call, count_negatives(values, count));
}

CASE("the sum of five values",
     .note = "Inside a function, an array parameter is only a pointer. Add exactly count elements.")
{
    int values[] = {pl_random(1, 9), pl_random(1, 9), pl_random(1, 9), 0, pl_random(1, 9)};
    pl_input_ints("values", values, 5);
    observe_sum(values, 5);
}

CASE("negatives on both sides of a zero",
     .note = "An int array has no end marker, and 0 is an ordinary value that is not negative. "
             "Only count says where to stop.")
{
    int values[] = {pl_random(-9, -1), 4, 0, pl_random(-9, -1), pl_random(-9, -1)};
    pl_input_ints("values", values, 5);
    observe_negatives(values, 5);
}

CASE("part of an array", .note = "Use the first count elements and no more, even when count is 0.")
{
    int values[] = {-2, 7, 5, -6, -1, 0};
    pl_input_ints("values", values, 6);
    observe_sum(values, 3);
    observe_negatives(values, 3);
    observe_sum(values, 0);
    observe_negatives(values, 0);
}

CASE("four words", .note = "The list ends at the first pointer that is NULL. Count every string "
                           "before it, even an empty one.")
{
    char *words[] = {"echo", "one", "", "three", NULL};
    pl_input("words = {\"echo\", \"one\", \"\", \"three\", NULL}");
    pl_observe_size("count_words(words)", count_words(words));
}

CASE("no words", .note = "The first element can be the NULL, and the NULL is not a word.")
{
    char *words[] = {NULL};
    pl_input("words = {NULL}");
    pl_observe_size("count_words(words)", count_words(words));
}

HIDDEN_CASE("a long array")
{
    size_t count = pl_random(40, 90);
    int values[count];
    for (size_t i = 0; i < count; i++) {
        values[i] = pl_random(-5, 5);
    }
    pl_input_ints("values", values, count);
    observe_sum(values, count);
    observe_negatives(values, count);
    observe_sum(values, 1);
    observe_negatives(values, 1);
}

HIDDEN_CASE("a long list of words")
{
    size_t count = pl_random(20, 150);
    char *words[count + 1];
    for (size_t i = 0; i < count; i++) {
        words[i] = pl_random(0, 4) == 0 ? "" : "word";
    }
    words[count] = NULL;
    pl_input("a list of %zu words", count);
    pl_observe_size("count_words(words)", count_words(words));
}
