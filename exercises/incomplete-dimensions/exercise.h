#ifndef EXERCISE_H
#define EXERCISE_H

int group_fare(int route, int adults, int children);
const char *destination(int route);
int departure_hour(int route, int sailing);
int busiest_day(int days, int sailings, int passengers[days][sailings]);

#endif
