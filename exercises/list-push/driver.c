#include <stdio.h>

#include "exercise.h"
#include "pointerlab.h"

enum { MOST_NODES = 64 };

/* Stops after MOST_NODES, so a list that runs in a circle can be shown too. */
static void observe_list(const char *label, const struct node *head)
{
    char text[MOST_NODES * 16 + 16] = "";
    char *end = text;
    for (int count = 0; head != NULL && count < MOST_NODES; count++) {
        end += sprintf(end, "%d -> ", head->value);
        head = head->next;
    }
    pl_observe(label, "%s%s", text, head == NULL ? "NULL" : "...");
}

static void push_value(struct node **head, int value)
{
    pl_input("push(&head, %d)", value);
    pl_observe_bool("push returns", push(head, value));
}

static void observe_and_free(struct node *head)
{
    observe_list("the list", head);
    pl_input("free_list(head)");
    free_list(head);
}

CASE("three values", .weight = 2,
     .note =
         "Each new node points to the old first node, and the caller's head points to the new one.")
{
    struct node *head = NULL;
    push_value(&head, pl_random(1, 9));
    push_value(&head, pl_random(10, 19));
    push_value(&head, pl_random(20, 29));
    observe_and_free(head);
}

CASE("an empty list", .note = "An empty list has no node to read or to free.")
{
    pl_input("head = NULL");
    observe_and_free(NULL);
}

CASE("an allocation fails", .note = "When malloc returns NULL, return false and change nothing.")
{
    struct node *head = NULL;
    push_value(&head, 4);
    pl_input("the next allocation fails");
    pl_fail_allocation(1);
    push_value(&head, 5);
    pl_restore_allocation();
    observe_and_free(head);
}

HIDDEN_CASE("two long lists")
{
    struct node *heads[] = {NULL, NULL};
    for (int i = 0; i < 60; i++) {
        push_value(&heads[pl_random(0, 1)], pl_random(-9, 9));
    }
    observe_and_free(heads[0]);
    observe_and_free(heads[1]);
}
