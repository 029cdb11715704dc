#include <stddef.h>

#include "exercise.h"

struct node *reverse_list(struct node *head)
{
    struct node *reversed = NULL;
    while (head != NULL) {
        head->next = reversed; // MISTAKE: link-overwritten
        reversed = head;
        head = head->next;
    }
    return reversed;
}
