#ifndef EXERCISE_H
#define EXERCISE_H

#include <stdbool.h>

struct tree {
    int key;
    struct tree *left;
    struct tree *right;
};

bool tree_insert(struct tree **root, int key);
const struct tree *tree_find(const struct tree *root, int key);
void tree_free(struct tree *root);

#endif
