#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

struct image {
    size_t height;
    size_t width;
    int *pixels;
};

int image_copy(struct image *image, size_t height, size_t width, int source[height][width]);
void image_free(struct image *image);

#endif
