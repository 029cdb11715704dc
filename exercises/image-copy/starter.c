#include <stdlib.h>

#include "exercise.h"

int image_copy(struct image *image, size_t height, size_t width, int source[height][width])
{
    /* Give the image its own copy of every pixel. */
    return -1;
}

void image_free(struct image *image)
{
    /* Free the pixels, and make the image empty. */
}
