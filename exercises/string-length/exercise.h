#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

size_t string_length(const char *text);

#endif
