#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

size_t set_text(char (*buffer)[10], const char *text);
void replace_char(char (*buffer)[10], char from, char to);

#endif
