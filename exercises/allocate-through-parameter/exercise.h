#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

int make_sequence(int **result, size_t count, int first, int step);

#endif
