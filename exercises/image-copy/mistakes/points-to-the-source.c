// FAILS: the source changes afterwards
#include "exercise.h"

int image_copy(struct image *image, size_t height, size_t width, int source[height][width])
{
    image->height = height;
    image->width = width;
    image->pixels = &source[0][0];
    return 0;
}

void image_free(struct image *image)
{
    image->pixels = NULL;
    image->height = 0;
    image->width = 0;
}
