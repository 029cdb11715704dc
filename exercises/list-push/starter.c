#include <stdlib.h>

#include "exercise.h"

bool push(struct node **head, int value)
{
    /* Allocate a node, and link it in front of the first one. */
    return false;
}

void free_list(struct node *head)
{
    /* Free every node. */
}
