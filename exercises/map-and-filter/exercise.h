#ifndef EXERCISE_H
#define EXERCISE_H

#include <stdbool.h>
#include <stddef.h>

typedef bool (*test_function)(int value, void *context);

void map_values(int *values, size_t count, int (*change)(int));
size_t keep_if(int *values, size_t count, test_function test, void *context);
bool is_at_least(int value, void *context);

#endif
