#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

int *triangle_row(int edge, size_t number);

#endif
