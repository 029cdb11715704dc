#include <stdlib.h>
#include <string.h>

#include "exercise.h"

int compare_players(const void *left, const void *right)
{
    const struct player *a = left;
    const struct player *b = right;
    int tied = a->score == b->score;
    int later_name = strcmp(a->name, b->name) > 0;
    return a->score < b->score || (tied && later_name); // MISTAKE: comparator-inconsistent
}

void sort_players(struct player *players, size_t count)
{
    qsort(players, count, sizeof *players, compare_players);
}
