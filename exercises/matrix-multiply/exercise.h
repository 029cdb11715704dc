#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

void multiply(size_t rows, size_t inner, size_t columns, int left[rows][inner],
              int right[inner][columns], int product[rows][columns]);

#endif
