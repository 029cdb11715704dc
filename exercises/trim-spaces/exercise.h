#ifndef EXERCISE_H
#define EXERCISE_H

void trim(char *text);

#endif
