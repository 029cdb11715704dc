// FAILS: growing fails
#include <stdlib.h>

#include "exercise.h"

static int grow(struct path *path)
{
    if (path->capacity == 0) {
        path->capacity = 10;
    } else {
        path->capacity *= 2;
    }
    struct point *temp = realloc(path->points, path->capacity * sizeof(struct point));
    if (temp == NULL) {
        return -1;
    }
    path->points = temp;
    return 0;
}

int path_append(struct path *path, const struct point *point)
{
    struct point saved = *point;
    if (path->length == path->capacity && grow(path) == -1) {
        return -1;
    }
    path->points[path->length++] = saved;
    return 0;
}

void path_free(struct path *path)
{
    free(path->points);
    path->points = NULL;
    path->length = 0;
    path->capacity = 0;
}
