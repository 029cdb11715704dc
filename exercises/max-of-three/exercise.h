#ifndef EXERCISE_H
#define EXERCISE_H

int *max_of_three(int *a, int *b, int *c);

#endif
