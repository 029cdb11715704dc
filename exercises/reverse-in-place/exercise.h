#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

void reverse(int *values, size_t count);

#endif
