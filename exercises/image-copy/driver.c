#include <stdio.h>

#include "exercise.h"
#include "pointerlab.h"

static void draw(size_t height, size_t width, int source[height][width])
{
    for (size_t row = 0; row < height; row++) {
        for (size_t column = 0; column < width; column++) {
            source[row][column] = pl_random(1, 255);
        }
        char label[64];
        snprintf(label, sizeof label, "source[%zu]", row);
        pl_input_ints(label, source[row], width);
    }
}

static void observe_members(const char *label, const struct image *image)
{
    pl_observe(label, "height %zu, width %zu, pixels %s", image->height, image->width,
               image->pixels == NULL ? "NULL" : "not NULL");
}

/* What a caller's struct might hold before it is filled in. */
static struct image leftovers(void)
{
    static int stale_pixels[1];
    return (struct image){99, 99, stale_pixels};
}

static bool copy(const char *name, struct image *image, size_t height, size_t width,
                 int source[height][width])
{
    *image = leftovers();
    pl_input("image_copy(&%s, %zu, %zu, source)", name, height, width);
    int status = image_copy(image, height, width, source);
    pl_observe_int("what image_copy returns", status);
    observe_members("the image after image_copy", image);
    bool changed = image->pixels != leftovers().pixels;
    pl_observe_bool("image_copy set pixels", changed);
    return status == 0 && changed;
}

static void observe_and_free(const char *name, struct image *image, size_t count)
{
    char label[64];
    snprintf(label, sizeof label, "%s.pixels, before image_free", name);
    pl_observe_ints(label, image->pixels, count);
    pl_input("image_free(&%s)", name);
    image_free(image);
    observe_members("the image after image_free", image);
}

static void copy_one(size_t height, size_t width)
{
    int source[height][width];
    struct image photo;
    draw(height, width, source);
    if (copy("photo", &photo, height, width, source)) {
        pl_observe_ints("source after image_copy, row by row", (int *)source, height * width);
        observe_and_free("photo", &photo, height * width);
    }
}

static void copy_two(size_t height, size_t width)
{
    int source[height][width];
    struct image first;
    struct image second;
    draw(height, width, source);
    if (!copy("first", &first, height, width, source)) {
        return;
    }
    pl_input("then the camera overwrites source:");
    draw(height, width, source);
    bool copied = copy("second", &second, height, width, source);
    observe_and_free("first", &first, height * width);
    if (copied) {
        observe_and_free("second", &second, height * width);
    }
}

CASE("2 by 3", .weight = 2,
     .note = "The image needs both sizes and every pixel, row by row, in memory that lasts until "
             "image_free empties it.")
{
    copy_one(2, 3);
}

CASE("taller than it is wide", .note = "Each row of the copy is width pixels long.")
{
    copy_one(pl_random(4, 5), 2);
}

CASE("the source changes afterwards", .weight = 2,
     .note = "Each image needs pixels of its own, which it shares with neither source nor another "
             "image.")
{
    copy_two(2, 2);
}

CASE("the allocation fails", .note = "When there is no memory, make the image empty and return -1. "
                                     "image_free must be safe on an empty image.")
{
    int source[1][2];
    struct image photo = leftovers();
    draw(1, 2, source);
    pl_input("image_copy(&photo, 1, 2, source), with its allocation failing");
    pl_fail_allocation(1);
    int status = image_copy(&photo, 1, 2, source);
    pl_restore_allocation();
    pl_observe_int("what image_copy returns", status);
    observe_members("the image after image_copy", &photo);
    if (photo.pixels == NULL) {
        pl_input("image_free(&photo)");
        image_free(&photo);
        observe_members("the image after image_free", &photo);
    }
}

HIDDEN_CASE("one pixel, one row and one column")
{
    copy_one(1, 1);
    copy_one(1, pl_random(10, 20));
    copy_one(pl_random(10, 20), 1);
}

HIDDEN_CASE("two of the largest images")
{
    copy_two(20, 20);
}
