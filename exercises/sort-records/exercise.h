#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

struct player {
    char name[12];
    int score;
};

int compare_players(const void *left, const void *right);
void sort_players(struct player *players, size_t count);

#endif
