#ifndef EXERCISE_H
#define EXERCISE_H

char *string_append(char *destination, const char *source);

#endif
