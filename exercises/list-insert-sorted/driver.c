#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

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

static void free_nodes(struct node *head)
{
    while (head != NULL) {
        struct node *next = head->next;
        free(head);
        head = next;
    }
}

static void insert(struct node **head, int value)
{
    char label[60];
    pl_input("insert_sorted(&head, %d)", value);
    pl_observe_bool("insert_sorted returns", insert_sorted(head, value));
    snprintf(label, sizeof label, "the list after the call with %d", value);
    observe_list(label, *head);
}

CASE("front, end and middle", .weight = 2,
     .note = "The list starts empty. Only a node that goes at the front changes the caller's head.")
{
    struct node *head = NULL;
    insert(&head, pl_random(20, 29));
    insert(&head, pl_random(1, 9));
    insert(&head, pl_random(40, 49));
    insert(&head, pl_random(30, 39));
    free_nodes(head);
}

CASE("equal values", .note = "A new node goes after the nodes that hold the same value.")
{
    struct node *head = NULL;
    insert(&head, 7);
    const struct node *older = head;
    insert(&head, 7);
    pl_observe_bool("the older 7 is still first", head == older);
    free_nodes(head);
}

CASE("an allocation fails", .note = "When malloc returns NULL, return false and change nothing.")
{
    struct node *head = NULL;
    insert(&head, 6);
    pl_input("the next allocation fails");
    pl_fail_allocation(1);
    insert(&head, 3);
    pl_restore_allocation();
    free_nodes(head);
}

HIDDEN_CASE("many values, some far apart")
{
    struct node *head = NULL;
    insert(&head, INT_MAX);
    const struct node *largest = head;
    for (int i = 0; i < 25; i++) {
        insert(&head, pl_random(-9, 9));
    }
    insert(&head, INT_MIN);
    insert(&head, INT_MAX);
    pl_observe_bool("an old node keeps its value, and stays before its equal",
                    largest != NULL && largest->value == INT_MAX && largest->next != NULL);
    free_nodes(head);
}
