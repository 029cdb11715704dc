#include <stdlib.h>

#include "exercise.h"

int image_copy(struct image *image, size_t height, size_t width, int source[height][width])
{
    image->pixels = malloc(height * width); // MISTAKE: count-as-bytes
    if (image->pixels == NULL) {
        image->height = 0;
        image->width = 0;
        return -1;
    }
    image->height = height;
    image->width = width;
    for (size_t row = 0; row < height; row++) {
        for (size_t column = 0; column < width; column++) {
            image->pixels[row * width + column] = source[row][column];
        }
    }
    return 0;
}

void image_free(struct image *image)
{
    free(image->pixels);
    image->pixels = NULL;
    image->height = 0;
    image->width = 0;
}
