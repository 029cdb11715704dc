#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

int grid_create(size_t rows, size_t columns);
void *grid_attach(int id);
void grid_set(void *grid, size_t columns, size_t row, size_t column, int value);
int grid_get(void *grid, size_t columns, size_t row, size_t column);
void grid_destroy(int id, void *grid);

#endif
