// FAILS: ten thousand points
#include <stdlib.h>

#include "exercise.h"

int path_append(struct path *path, const struct point *point)
{
    struct point last = *point;
    struct point *temp = realloc(path->points, (path->length + 1) * sizeof(struct point));
    if (temp == NULL) {
        return -1;
    }
    temp[path->length] = last;
    path->points = temp;
    path->length++;
    path->capacity = path->length;
    return 0;
}

void path_free(struct path *path)
{
    free(path->points);
    path->points = NULL;
    path->length = 0;
    path->capacity = 0;
}
