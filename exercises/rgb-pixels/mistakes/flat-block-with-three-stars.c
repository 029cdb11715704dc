#include <stdlib.h>
#include <string.h>

#include "exercise.h"

unsigned char (*make_pixels(size_t rows, size_t columns, const unsigned char colour[3]))[3]
{
    void *block = malloc(rows * columns * 3);
    if (block == NULL)
        return NULL;

    unsigned char ***image = block; // MISTAKE: flat-block-as-pointer-table
    for (size_t y = 0; y < rows; y++)
        for (size_t x = 0; x < columns; x++)
            for (int k = 0; k < 3; k++)
                image[y][x][k] = colour[k];
    return block;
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
