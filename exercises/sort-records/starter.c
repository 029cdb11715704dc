#include <stdlib.h>
#include <string.h>

#include "exercise.h"

int compare_players(const void *left, const void *right)
{
    /* Compare the scores, and then the names. */
    return 0;
}

void sort_players(struct player *players, size_t count)
{
    /* Call qsort. */
}
