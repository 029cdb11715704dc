#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

int compare_strings(const void *left, const void *right);
void sort_strings(char **words, size_t count);

#endif
