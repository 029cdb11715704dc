#include <stdlib.h>

#include "exercise.h"

bool insert_sorted(struct node **head, int value)
{
    struct node *node = malloc(sizeof *node);
    if (node == NULL) {
        return false;
    }
    struct node **link = head;
    while ((*link)->value <= value && *link != NULL) { // MISTAKE: null-tested-too-late
        link = &(*link)->next;
    }
    node->value = value;
    node->next = *link;
    *link = node;
    return true;
}
