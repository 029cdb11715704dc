#include <stdlib.h>

#include "exercise.h"

bool insert_sorted(struct node **head, int value)
{
    /* Find the pointer that must point to the new node, and link the node in there. */
    return false;
}
