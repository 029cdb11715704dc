#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

struct point {
    int x;
    int y;
};

struct path {
    struct point *points; /* a block on the heap, or NULL when capacity is 0 */
    size_t length;        /* how many points are in use */
    size_t capacity;      /* how many points the block has room for */
};

int path_append(struct path *path, const struct point *point);
void path_free(struct path *path);

#endif
