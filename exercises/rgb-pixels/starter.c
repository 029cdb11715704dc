#include <stdlib.h>
#include <string.h>

#include "exercise.h"

unsigned char (*make_pixels(size_t rows, size_t columns, const unsigned char colour[3]))[3]
{
    /* Allocate one block, and give every pixel the colour. */
    return NULL;
}

void flip_pixels(unsigned char (*pixels)[3], size_t rows, size_t columns)
{
    /* Reverse the order of the pixels in each row. */
}
