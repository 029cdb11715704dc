// FAILS: 2 by 3
#include <stdlib.h>

#include "exercise.h"

int image_copy(struct image *image, size_t height, size_t width, int source[height][width])
{
    *image = (struct image){0, 0, NULL};
    int *copy = calloc(height * width, sizeof(int));
    if (!copy)
        return -1;
    *copy = **source;
    *image = (struct image){height, width, copy};
    return 0;
}

void image_free(struct image *image)
{
    free(image->pixels);
    image->pixels = NULL;
    image->height = 0;
    image->width = 0;
}
