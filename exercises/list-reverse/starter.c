#include <stddef.h>

#include "exercise.h"

struct node *reverse_list(struct node *head)
{
    /* Point each node at the one before it. */
    return head;
}
