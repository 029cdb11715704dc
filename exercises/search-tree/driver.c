#include <limits.h>
#include <stdio.h>

#include "exercise.h"
#include "pointerlab.h"

enum { LONGEST_TEXT = 1000 };

/* Writes nothing once the text is full, so a tree with a loop in it ends too. */
static void write_tree(FILE *text, const struct tree *root)
{
    if (ftell(text) > LONGEST_TEXT) {
        return;
    }
    if (root == NULL) {
        fprintf(text, "-");
    } else if (root->left == NULL && root->right == NULL) {
        fprintf(text, "%d", root->key);
    } else {
        fprintf(text, "(");
        write_tree(text, root->left);
        fprintf(text, " %d ", root->key);
        write_tree(text, root->right);
        fprintf(text, ")");
    }
}

static void observe_and_free(struct tree *root)
{
    char shape[2 * LONGEST_TEXT] = "";
    FILE *text = fmemopen(shape, sizeof shape, "w");
    write_tree(text, root);
    fclose(text);
    pl_observe("the tree", "%s", shape);
    pl_input("tree_free(root)");
    tree_free(root);
}

static void insert(struct tree **root, int key)
{
    pl_input("tree_insert(&root, %d)", key);
    pl_observe_bool("tree_insert returns", tree_insert(root, key));
}

static void find(const struct tree *root, int key)
{
    char call[40];
    snprintf(call, sizeof call, "tree_find(root, %d)", key);
    const struct tree *found = tree_find(root, key);
    if (found == NULL) {
        pl_observe(call, "NULL");
    } else {
        pl_observe(call, "the node with the key %d", found->key);
    }
}

CASE("four keys", .weight = 2,
     .note = "Smaller keys go left, and larger keys go right. A new node has no children. "
             "At the end, every node needs its own free.")
{
    int keys[] = {pl_random(50, 59), pl_random(20, 29), pl_random(80, 89), pl_random(40, 49)};
    struct tree *root = NULL;
    for (int i = 0; i < 4; i++) {
        insert(&root, keys[i]);
    }
    find(root, keys[3]);
    find(root, 70);
    observe_and_free(root);
}

CASE("the same key twice", .note = "A key that is there already needs no new node.")
{
    struct tree *root = NULL;
    insert(&root, 5);
    insert(&root, 8);
    insert(&root, 8);
    observe_and_free(root);
}

CASE("an allocation fails", .note = "The tree stays empty. All three functions must accept that.")
{
    struct tree *root = NULL;
    pl_input("the next allocation fails");
    pl_fail_allocation(1);
    insert(&root, 3);
    pl_restore_allocation();
    find(root, 3);
    observe_and_free(root);
}

HIDDEN_CASE("many keys, some far apart")
{
    struct tree *root = NULL;
    for (int i = 0; i < 40; i++) {
        insert(&root, pl_random(-30, 30));
    }
    insert(&root, INT_MIN);
    insert(&root, INT_MAX);
    for (int i = 0; i < 12; i++) {
        find(root, pl_random(-30, 30));
    }
    find(root, INT_MIN);
    find(root, INT_MAX);
    observe_and_free(root);
}
