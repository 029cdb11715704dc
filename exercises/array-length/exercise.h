#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

int sum_values(const int values[], size_t count);
size_t count_negatives(const int values[], size_t count);
size_t count_words(char *words[]);

#endif
