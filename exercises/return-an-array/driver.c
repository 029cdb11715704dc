#include <limits.h>
#include <stdlib.h>

#include "exercise.h"
#include "pointerlab.h"

#define MOST_DIGITS 10
#define STALE_LENGTH 999

struct result {
    int *digits;
    size_t length;
};

static void observe_digits(const char *label, struct result result)
{
    /* An impossible length is already a wrong answer, and reading that far would hide it. */
    if (result.length <= MOST_DIGITS) {
        pl_observe_ints(label, result.digits, result.length);
    }
}

static struct result split(int number)
{
    size_t length = STALE_LENGTH;
    pl_input("digits_of(%d, &length), with length set to %zu", number, length);
    int *digits = digits_of(number, &length);
    struct result result = {digits, length};
    pl_observe_size("length after the call", length);
    observe_digits("the array returned", result);
    return result;
}

CASE("four digits", .weight = 2,
     .note = "The caller needs an array that outlasts the call and can be freed, and its length "
             "in *length.")
{
    free(split(pl_random(1000, 9999)).digits);
}

CASE("zero", .note = "The number 0 has one digit, so the array is {0} and *length is 1.")
{
    free(split(0).digits);
}

CASE("two calls", .weight = 2,
     .note = "Each call must return an array of its own, which the caller can keep and then free.")
{
    struct result first = split(1972);
    struct result second = split(pl_random(30, 89));
    observe_digits("the first array, after the second call", first);
    /* A shared array is already a wrong answer, and a failed free would hide it. */
    if (first.digits != second.digits) {
        free(first.digits);
        free(second.digits);
    }
}

CASE("the allocation fails", .note = "When there is no memory, store 0 in *length and return NULL.")
{
    size_t length = STALE_LENGTH;
    pl_input("digits_of(365, &length), with length set to %zu and the allocation failing", length);
    pl_fail_allocation(1);
    int *digits = digits_of(365, &length);
    pl_restore_allocation();
    pl_observe("what digits_of returns", "%s", digits == NULL ? "NULL" : "not NULL");
    pl_observe_size("length after the call", length);
    free(digits);
}

HIDDEN_CASE("long numbers and trailing zeros")
{
    free(split(INT_MAX - pl_random(0, 99999)).digits);
    free(split(pl_random(1, 99) * 100000).digits);
}

HIDDEN_CASE("many results at once", .weight = 2)
{
    struct result results[20];
    for (size_t index = 0; index < 20; index++) {
        results[index] = split(pl_random(0, 999999));
    }
    for (size_t index = 0; index < 20; index++) {
        observe_digits("an array, after all the calls", results[index]);
        free(results[index].digits);
    }
}
