#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

int ***make_grid(void *buffer, size_t size, size_t planes, size_t rows, size_t columns);

#endif
