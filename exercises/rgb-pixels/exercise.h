#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

unsigned char (*make_pixels(size_t rows, size_t columns, const unsigned char colour[3]))[3];
void flip_pixels(unsigned char (*pixels)[3], size_t rows, size_t columns);

#endif
