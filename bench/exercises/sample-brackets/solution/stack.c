#include <stdlib.h>

#include "stack.h"

void push(struct node **top, char value)
{
    struct node *node = malloc(sizeof *node);
    if (node == NULL) {
        exit(1);
    }
    node->value = value;
    node->below = *top;
    *top = node;
}

char pop(struct node **top)
{
    struct node *node = *top;
    if (node == NULL) {
        return 0;
    }
    char value = node->value;
    *top = node->below;
    free(node);
    return value;
}
