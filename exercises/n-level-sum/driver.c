#include <stdio.h>
#include <stdlib.h>

#include "exercise.h"
#include "pointerlab.h"

/* Writes the array to out as nested braces while it builds it. */
static void *build(size_t depth, const size_t *lengths, int lowest, int highest, FILE *out)
{
    void *block = malloc(lengths[0] * (depth == 1 ? sizeof(int) : sizeof(void *)));
    fputs("{", out);
    for (size_t i = 0; i < lengths[0]; i++) {
        fputs(i == 0 ? "" : ", ", out);
        if (depth == 1) {
            int *values = block;
            values[i] = pl_random(lowest, highest);
            fprintf(out, "%d", values[i]);
        } else {
            void **blocks = block;
            blocks[i] = build(depth - 1, lengths + 1, lowest, highest, out);
        }
    }
    fputs("}", out);
    return block;
}

static void release(void *block, size_t depth, const size_t *lengths)
{
    void **blocks = block;
    for (size_t i = 0; depth > 1 && i < lengths[0]; i++) {
        release(blocks[i], depth - 1, lengths + 1);
    }
    free(block);
}

static void sum_random(size_t depth, const size_t *lengths, int lowest, int highest)
{
    char shown[8000] = "";
    FILE *out = fmemopen(shown, sizeof shown, "w");
    void *array = build(depth, lengths, lowest, highest, out);
    fclose(out);

    int shown_lengths[depth];
    for (size_t level = 0; level < depth; level++) {
        shown_lengths[level] = lengths[level];
    }
    pl_input("array = %s", shown);
    pl_input_ints("lengths", shown_lengths, depth);
    pl_input("sum_levels(array, %zu, lengths)", depth);
    pl_observe_int("the sum", sum_levels(array, depth, lengths));
    pl_observe_int("the sum, from a second call", sum_levels(array, depth, lengths));
    release(array, depth, lengths);
}

CASE("one level", .note = "At depth 1, array points straight to lengths[0] ints.")
{
    size_t lengths[] = {4};
    sum_random(1, lengths, 1, 9);
}

CASE("two levels", .weight = 2,
     .note = "At depth 2, array points to pointers, not to ints. Each leads to its own row, and "
             "the rows are not next to each other in memory.")
{
    size_t lengths[] = {2, 3};
    sum_random(2, lengths, 1, 9);
}

CASE(
    "three levels", .weight = 2,
    .note =
        "Each level has its own length. Every level holds pointers but the last, which holds ints.")
{
    size_t lengths[] = {2, 3, 2};
    sum_random(3, lengths, 1, 9);
}

CASE("a sum too large for an int", .note = "Every total, even that of one row, needs a long.")
{
    size_t lengths[] = {2, 2};
    sum_random(2, lengths, 1500000000, 2000000000);
}

HIDDEN_CASE("five levels")
{
    size_t lengths[] = {pl_random(2, 3), 1, pl_random(3, 4), 2, pl_random(4, 6)};
    sum_random(5, lengths, -999, 999);
}

HIDDEN_CASE("deep and narrow")
{
    size_t lengths[24];
    size_t depth = pl_random(18, 24);
    for (size_t level = 0; level < depth; level++) {
        lengths[level] = level % 6 == 2 ? 2 : 1;
    }
    sum_random(depth, lengths, -999, -1);
}
