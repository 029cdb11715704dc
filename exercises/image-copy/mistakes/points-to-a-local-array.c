#include "exercise.h"

int image_copy(struct image *image, size_t height, size_t width, int source[height][width])
{
    int copy[20 * 20];
    int n = 0;
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++)
            copy[n++] = source[y][x];

    image->height = height;
    image->width = width;
    image->pixels = copy; // MISTAKE: dangling-scope
    return 0;
}

void image_free(struct image *image)
{
    image->pixels = NULL;
    image->height = 0;
    image->width = 0;
}
