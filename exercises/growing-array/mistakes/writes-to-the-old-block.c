#include <stdlib.h>

#include "exercise.h"

int path_append(struct path *path, const struct point *point)
{
    struct point value = *point;
    if (path->points == NULL) {
        path->points = malloc(8 * sizeof(struct point));
        if (path->points == NULL) {
            return -1;
        }
        path->capacity = 8;
    }

    struct point *array = path->points;
    if (path->length == path->capacity) {
        struct point *bigger = realloc(array, 2 * path->capacity * sizeof(struct point));
        if (bigger == NULL) {
            return -1;
        }
        path->points = bigger;
        path->capacity *= 2;
    }
    array[path->length] = value; // MISTAKE: stale-after-realloc
    path->length += 1;
    return 0;
}

void path_free(struct path *path)
{
    free(path->points);
    path->points = NULL;
    path->length = 0;
    path->capacity = 0;
}
