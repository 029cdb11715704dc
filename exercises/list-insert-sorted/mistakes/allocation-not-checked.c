#include <stdlib.h>

#include "exercise.h"

bool insert_sorted(struct node **head, int value)
{
    struct node *node = malloc(sizeof *node); // MISTAKE: unchecked-allocation
    struct node **link = head;
    while (*link != NULL && (*link)->value <= value) {
        link = &(*link)->next;
    }
    node->value = value;
    node->next = *link;
    *link = node;
    return true;
}
