#include <stdlib.h>

#include "exercise.h"
#include "pointerlab.h"

static void observe_pointer(const char *label, const int *pointer)
{
    pl_observe(label, "%s", pointer == NULL ? "NULL" : "not NULL");
}

static int *random_block(size_t count)
{
    int *block = malloc(count * sizeof *block);
    for (size_t index = 0; index < count; index++) {
        block[index] = pl_random(1, 999);
    }
    return block;
}

CASE("one block", .weight = 2,
     .note = "Two things must happen: the block is freed, and the caller's variable becomes NULL.")
{
    int *scores = random_block(3);
    pl_input("int *scores = malloc(3 * sizeof(int))");
    pl_input("free_and_null(&scores)");
    free_and_null(&scores);
    observe_pointer("scores after the call", scores);
}

CASE("called twice", .weight = 2,
     .note = "The first call frees the block and leaves NULL, so the second has nothing to free.")
{
    int *scores = random_block(5);
    pl_input("int *scores = malloc(5 * sizeof(int))");
    pl_input("free_and_null(&scores), twice");
    free_and_null(&scores);
    observe_pointer("scores after the first call", scores);
    /* A variable that was not cleared is already a wrong answer, and a crash would hide it. */
    if (scores == NULL) {
        free_and_null(&scores);
        observe_pointer("scores after the second call", scores);
    }
}

CASE("nothing to free",
     .note = "Either pointer or *pointer can be NULL. In both cases, nothing should happen.")
{
    int *scores = NULL;
    pl_input("int *scores = NULL");
    pl_input("free_and_null(&scores)");
    free_and_null(&scores);
    pl_input("free_and_null(NULL)");
    free_and_null(NULL);
    observe_pointer("scores after the calls", scores);
}

HIDDEN_CASE("one row of a table", .weight = 2)
{
    int *rows[8];
    for (size_t row = 0; row < 8; row++) {
        rows[row] = random_block(4);
    }
    size_t chosen = pl_random(1, 6);
    free_and_null(&rows[chosen]);
    observe_pointer("the freed row", rows[chosen]);
    for (size_t row = 0; row < 8; row++) {
        if (row != chosen) {
            pl_observe_ints("another row", rows[row], 4);
            free(rows[row]);
        }
    }
}

HIDDEN_CASE("one variable used again and again")
{
    int rounds = pl_random(5, 12);
    for (int round = 0; round < rounds; round++) {
        int *scores = random_block(pl_random(1, 50));
        free_and_null(&scores);
        observe_pointer("scores after a call", scores);
    }
}
