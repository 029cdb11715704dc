#include <stdlib.h>

#include "exercise.h"

bool push(struct node **head, int value)
{
    struct node *node = malloc(sizeof *node);
    if (node == NULL) {
        return false;
    }
    node->value = value;
    node->next = *head;
    *head = node;
    return true;
}

void free_list(struct node *head)
{
    while (head != NULL) {
        free(head);
        head = head->next; // MISTAKE: use-after-free
    }
}
