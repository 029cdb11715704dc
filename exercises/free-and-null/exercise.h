#ifndef EXERCISE_H
#define EXERCISE_H

void free_and_null(int **pointer);

#endif
