#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

int copy_strings(char ***result, const char *words[], size_t count);
void free_strings(char **table);

#endif
