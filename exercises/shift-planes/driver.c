#include <stdio.h>
#include <stdlib.h>

#include "exercise.h"
#include "pointerlab.h"

#define MOST_BLOCKS 128

/* Kept apart from the tables, so that all is freed once however the pointers have been moved. */
static void *blocks[MOST_BLOCKS];
static size_t block_count;

static void *allocate(size_t bytes)
{
    blocks[block_count] = malloc(bytes);
    return blocks[block_count++];
}

static int ***make_planes(size_t count, size_t rows, size_t columns)
{
    int ***planes = allocate(count * sizeof *planes);
    for (size_t plane = 0; plane < count; plane++) {
        planes[plane] = allocate(rows * sizeof **planes);
        for (size_t row = 0; row < rows; row++) {
            planes[plane][row] = allocate(columns * sizeof ***planes);
            for (size_t column = 0; column < columns; column++) {
                planes[plane][row][column] = pl_random(1, 99);
            }
            char label[64];
            snprintf(label, sizeof label, "planes[%zu][%zu]", plane, row);
            pl_input_ints(label, planes[plane][row], columns);
        }
    }
    return planes;
}

static void observe_sharing(int ***planes, size_t count, size_t rows)
{
    const char *label = "rows that share a block";
    for (size_t one = 0; one < count * rows; one++) {
        for (size_t other = one + 1; other < count * rows; other++) {
            if (planes[one / rows][one % rows] == planes[other / rows][other % rows]) {
                pl_observe(label, "planes[%zu][%zu] and planes[%zu][%zu]", one / rows, one % rows,
                           other / rows, other % rows);
                return;
            }
        }
    }
    pl_observe(label, "none");
}

static void shift(size_t count, size_t rows, size_t columns, int times)
{
    int ***planes = make_planes(count, rows, columns);
    for (int done = 0; done < times; done++) {
        pl_input("shift_planes(planes, %zu, %zu, %zu)", count, rows, columns);
        shift_planes(planes, count, rows, columns);
    }
    observe_sharing(planes, count, rows);
    for (size_t plane = 0; plane < count; plane++) {
        for (size_t row = 0; row < rows; row++) {
            char label[80];
            snprintf(label, sizeof label, "planes[%zu][%zu] afterwards", plane, row);
            pl_observe_ints(label, planes[plane][row], columns);
        }
    }
    while (block_count > 0) {
        free(blocks[--block_count]);
    }
}

CASE("three planes", .weight = 2,
     .note = "Each plane takes the values of the next, and the last holds zeros. Copying a pointer "
             "does not copy a plane, and no two planes may share memory.")
{
    shift(3, 2, 3, 1);
}

CASE("two planes, with more rows than columns")
{
    shift(2, 3, 2, 1);
}

CASE("one plane", .note = "The only plane is also the last, so it must end up all zeros.")
{
    shift(1, 2, 2, 1);
}

CASE("shifting twice",
     .note = "Two shifts move each plane down by two, and leave two planes of zeros.")
{
    shift(4, 1, 3, 2);
}

HIDDEN_CASE("many planes")
{
    size_t count = pl_random(7, 10);
    size_t rows = pl_random(3, 6);
    shift(count, rows, pl_random(11, 15), 3);
}

HIDDEN_CASE("one cell in each plane")
{
    shift(pl_random(20, 40), 1, 1, 1);
}
