#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

size_t split_words(char *line, char *words[], size_t capacity);

#endif
