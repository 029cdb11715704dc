#include <stdlib.h>

#include "exercise.h"

int path_append(struct path *path, const struct point *point)
{
    /* Make room if the path is full, then store the point. */
    return -1;
}

void path_free(struct path *path)
{
    /* Free the block, and leave the path empty. */
}
