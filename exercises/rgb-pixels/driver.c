#include <stdio.h>
#include <stdlib.h>

#include "exercise.h"
#include "pointerlab.h"

#define TEXT_SIZE 2048

static const char *describe(char *text, unsigned char (*pixels)[3], size_t count)
{
    size_t used = 0;
    for (size_t index = 0; index < count; index++) {
        used += snprintf(text + used, TEXT_SIZE - used, "%s(%d, %d, %d)", index == 0 ? "" : " ",
                         pixels[index][0], pixels[index][1], pixels[index][2]);
    }
    return text;
}

static void observe_rows(const char *when, unsigned char (*pixels)[3], size_t rows, size_t columns)
{
    for (size_t row = 0; row < rows; row++) {
        char label[64];
        char text[TEXT_SIZE];
        snprintf(label, sizeof label, "row %zu %s", row, when);
        pl_observe(label, "%s", describe(text, pixels + row * columns, columns));
    }
}

static void make(size_t rows, size_t columns, int red, int green, int blue)
{
    unsigned char colour[3] = {red, green, blue};
    pl_input("make_pixels(%zu, %zu, colour), with colour = {%d, %d, %d}", rows, columns, red, green,
             blue);
    unsigned char(*pixels)[3] = make_pixels(rows, columns, colour);
    pl_observe("what make_pixels returns", "%s", pixels == NULL ? "NULL" : "not NULL");
    if (pixels != NULL) {
        observe_rows("of the new picture", pixels, rows, columns);
        free(pixels);
    }
}

static void flip(size_t rows, size_t columns)
{
    unsigned char(*pixels)[3] = malloc(rows * columns * sizeof *pixels);
    for (size_t index = 0; index < rows * columns; index++) {
        for (size_t channel = 0; channel < 3; channel++) {
            pixels[index][channel] = pl_random(0, 255);
        }
    }
    for (size_t row = 0; row < rows; row++) {
        char text[TEXT_SIZE];
        pl_input("row %zu: %s", row, describe(text, pixels + row * columns, columns));
    }
    pl_input("flip_pixels(pixels, %zu, %zu)", rows, columns);
    flip_pixels(pixels, rows, columns);
    observe_rows("after the flip", pixels, rows, columns);
    free(pixels);
}

CASE("making 2 by 3", .weight = 2,
     .note = "The picture is one block, with three bytes for each pixel and no pointers in it.")
{
    make(2, 3, 255, 0, pl_random(100, 200));
}

CASE("flipping one row", .note = "The pixels must end up in reverse order, each with its channels "
                                 "as they were. Follow one pixel through every step of your loop.")
{
    flip(1, 4);
}

CASE("flipping 2 by 3", .weight = 2,
     .note = "Each row is mirrored by itself, and its middle pixel stays where it is.")
{
    flip(2, 3);
}

CASE("the allocation fails", .note = "When there is no memory, make_pixels must return NULL.")
{
    unsigned char colour[3] = {1, 2, 3};
    pl_input("make_pixels(2, 2, colour), with its allocation failing");
    pl_fail_allocation(1);
    unsigned char(*pixels)[3] = make_pixels(2, 2, colour);
    bool failed = pl_restore_allocation();
    pl_observe_bool("it tried to allocate", failed);
    pl_observe("what make_pixels returns", "%s", pixels == NULL ? "NULL" : "not NULL");
    free(pixels);
}

HIDDEN_CASE("one column")
{
    make(1, 1, 0, pl_random(1, 255), 7);
    flip(pl_random(3, 9), 1);
}

HIDDEN_CASE("larger pictures")
{
    int red = pl_random(0, 255);
    make(pl_random(10, 15), 17, red, 200, 0);
    flip(pl_random(9, 12), 6);
    flip(3, pl_random(20, 30));
}
