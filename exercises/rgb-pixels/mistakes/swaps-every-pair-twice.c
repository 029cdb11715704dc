// FAILS: flipping one row
#include <stdlib.h>
#include <string.h>

#include "exercise.h"

unsigned char (*make_pixels(size_t rows, size_t columns, const unsigned char colour[3]))[3]
{
    unsigned char(*pixels)[3] = malloc(rows * columns * sizeof *pixels);
    if (pixels == NULL) {
        return NULL;
    }
    for (size_t index = 0; index < rows * columns; index++) {
        memcpy(pixels[index], colour, sizeof pixels[index]);
    }
    return pixels;
}

void flip_pixels(unsigned char (*pixels)[3], size_t rows, size_t columns)
{
    for (size_t y = 0; y < rows; y++) {
        for (size_t x = 0; x < columns; x++) {
            for (int k = 0; k < 3; k++) {
                unsigned char temp = pixels[y * columns + x][k];
                pixels[y * columns + x][k] = pixels[y * columns + columns - 1 - x][k];
                pixels[y * columns + columns - 1 - x][k] = temp;
            }
        }
    }
}
