#include <stdlib.h>

#include "exercise.h"

bool tree_insert(struct tree **root, int key)
{
    /* Find the NULL pointer where key belongs, and put a new node there. */
    return false;
}

const struct tree *tree_find(const struct tree *root, int key)
{
    /* Go left for a smaller key, and right for a larger one. */
    return NULL;
}

void tree_free(struct tree *root)
{
    /* Free every node. */
}
