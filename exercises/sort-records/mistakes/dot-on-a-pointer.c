#include <stdlib.h>
#include <string.h>

#include "exercise.h"

int compare_players(const void *left, const void *right)
{
    const struct player *first = left;
    const struct player *second = right;
    if (first->score > second->score) {
        return -1;
    }
    if (first->score < second->score) {
        return 1;
    }
    return strcmp(first.name, second.name); // MISTAKE: dot-on-pointer
}

void sort_players(struct player *players, size_t count)
{
    qsort(players, count, sizeof *players, compare_players);
}
