#include <stddef.h>

#include "exercise.h"

struct node *reverse_list(struct node *head)
{
    struct node *reversed = NULL;
    while (head->next != NULL) { // MISTAKE: null-dereference
        struct node *rest = head->next;
        head->next = reversed;
        reversed = head;
        head = rest;
    }
    head->next = reversed;
    return head;
}
