#include <stdlib.h>
#include <string.h>

#include "exercise.h"

unsigned char (*make_pixels(size_t rows, size_t columns, const unsigned char colour[3]))[3]
{
    size_t bytes = rows * columns * 3;
    unsigned char *pixels[3] = malloc(bytes); // MISTAKE: array-of-pointers-vs-pointer-to-array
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
    for (size_t row = 0; row < rows; row++) {
        unsigned char(*line)[3] = pixels + row * columns;
        for (size_t left = 0; left < columns / 2; left++) {
            size_t right = columns - 1 - left;
            unsigned char saved[3];
            memcpy(saved, line[left], sizeof saved);
            memcpy(line[left], line[right], sizeof saved);
            memcpy(line[right], saved, sizeof saved);
        }
    }
}
