#include <stdlib.h>

#include "exercise.h"

int path_append(struct path *path, const struct point *point)
{
    struct point p = *point;
    if (path->length >= path->capacity) {
        size_t room = path->capacity * 2 + 1;
        size_t bytes = room * sizeof(struct point);
        path->points = realloc(path->points, bytes); // MISTAKE: realloc-overwrites-pointer
        if (!path->points) {
            return -1;
        }
        path->capacity = room;
    }
    path->points[path->length++] = p;
    return 0;
}

void path_free(struct path *path)
{
    free(path->points);
    path->points = NULL;
    path->length = 0;
    path->capacity = 0;
}
