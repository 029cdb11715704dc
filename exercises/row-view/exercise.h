#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

int **make_view(int *data, size_t rows, size_t columns);
void free_view(int **view);

#endif
