#include <stddef.h>

#include "exercise.h"

struct node *reverse_list(struct node *head)
{
    struct node *reversed = NULL;
    while (head != NULL) {
        struct node *rest = head->next;
        head->next = reversed;
        reversed = head;
        head = rest;
    }
    return reversed;
}
