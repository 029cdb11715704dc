#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

void shift_planes(int ***planes, size_t count, size_t rows, size_t columns);

#endif
