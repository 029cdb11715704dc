#ifndef EXERCISE_H
#define EXERCISE_H

void swap(int *a, int *b);

#endif
