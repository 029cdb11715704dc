#ifndef EXERCISE_H
#define EXERCISE_H

int *mirror_differences(const int *values, int length, int *count);

#endif
