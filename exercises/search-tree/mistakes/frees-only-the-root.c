#include <stdlib.h>

#include "exercise.h"

bool tree_insert(struct tree **root, int key)
{
    struct tree **link = root;
    while (*link != NULL) {
        if (key == (*link)->key) {
            return true;
        }
        link = key < (*link)->key ? &(*link)->left : &(*link)->right;
    }
    struct tree *node = malloc(sizeof *node);
    if (node == NULL) {
        return false;
    }
    node->key = key;
    node->left = NULL;
    node->right = NULL;
    *link = node;
    return true;
}

const struct tree *tree_find(const struct tree *root, int key)
{
    while (root != NULL && root->key != key) {
        root = key < root->key ? root->left : root->right;
    }
    return root;
}

void tree_free(struct tree *root)
{
    if (root == NULL) {
        return;
    }
    free(root); // MISTAKE: linked-nodes-not-freed
}
