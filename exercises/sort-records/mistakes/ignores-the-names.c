// FAILS: equal scores
#include <stdlib.h>

#include "exercise.h"

int compare_players(const void *left, const void *right)
{
    int x = ((const struct player *)left)->score;
    int y = ((const struct player *)right)->score;
    return (x < y) - (x > y);
}

void sort_players(struct player *players, size_t count)
{
    qsort(players, count, sizeof *players, compare_players);
}
