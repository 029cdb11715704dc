#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

void *follow_chain(void *base, const size_t *offsets, size_t count);

#endif
