#ifndef EXERCISE_H
#define EXERCISE_H

int sum_range(const int *begin, const int *end);
const int *find_value(const int *begin, const int *end, int wanted);

#endif
