#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

struct nd_array;

struct nd_array *nd_create(size_t rank, const size_t *sizes);
int *nd_at(struct nd_array *array, const size_t *indices);
void nd_destroy(struct nd_array *array);

#endif
