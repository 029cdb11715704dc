#ifndef EXERCISE_H
#define EXERCISE_H

char *string_copy(char *destination, const char *source);

#endif
