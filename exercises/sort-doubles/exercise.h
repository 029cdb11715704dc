#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

int compare_doubles(const void *left, const void *right);
void sort_doubles(double *values, size_t count);

#endif
