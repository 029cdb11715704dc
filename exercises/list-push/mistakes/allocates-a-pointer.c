#include <stdlib.h>

#include "exercise.h"

bool push(struct node **head, int value)
{
    struct node *node = malloc(sizeof(struct node *)); // MISTAKE: sizeof-pointer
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
        struct node *next = head->next;
        free(head);
        head = next;
    }
}
