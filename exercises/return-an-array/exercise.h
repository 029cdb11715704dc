#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

int *digits_of(int number, size_t *length);

#endif
