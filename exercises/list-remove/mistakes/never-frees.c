#include <stdlib.h>

#include "exercise.h"

size_t remove_all(struct node **head, int value)
{
    size_t removed = 0;
    struct node **link = head;
    while (*link != NULL) {
        struct node *node = *link;
        if (node->value == value) {
            *link = node->next; // MISTAKE: unlinked-not-freed
            removed++;
        } else {
            link = &node->next;
        }
    }
    return removed;
}
