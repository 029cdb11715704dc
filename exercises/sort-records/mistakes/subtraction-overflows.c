#include <stdlib.h>
#include <string.h>

#include "exercise.h"

int compare_players(const void *left, const void *right)
{
    struct player a = *(const struct player *)left;
    struct player b = *(const struct player *)right;
    if (a.score == b.score)
        return strcmp(a.name, b.name);
    return b.score - a.score; // MISTAKE: comparator-overflows
}

void sort_players(struct player *players, size_t count)
{
    qsort(players, count, sizeof *players, compare_players);
}
