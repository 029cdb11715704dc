#ifndef EXERCISE_H
#define EXERCISE_H

#include <stdio.h>

char *read_line(FILE *file);

#endif
