#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

int shared_multiply(size_t rows, size_t inner, size_t columns, const int *left, const int *right,
                    int *product, size_t children);

#endif
