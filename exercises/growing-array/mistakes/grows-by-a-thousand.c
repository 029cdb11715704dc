// FAILS: a long path is full
#include <stdlib.h>

#include "exercise.h"

int path_append(struct path *path, const struct point *point)
{
    /* The point may be in the block that realloc is about to move. */
    struct point copy = *point;
    if (path->length == path->capacity) {
        size_t capacity = path->capacity + 1000;
        struct point *points = realloc(path->points, capacity * sizeof *points);
        if (points == NULL) {
            return -1;
        }
        path->points = points;
        path->capacity = capacity;
    }
    path->points[path->length] = copy;
    path->length++;
    return 0;
}

void path_free(struct path *path)
{
    free(path->points);
    path->points = NULL;
    path->length = 0;
    path->capacity = 0;
}
