#ifndef EXERCISE_H
#define EXERCISE_H

void find_extremes(int *begin, int *end, int **smallest, int **largest);

#endif
