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

static void remove_from(const int *values, size_t count, int value)
{
    struct node *head = NULL;
    for (size_t index = count; index > 0; index--) {
        struct node *node = malloc(sizeof *node);
        *node = (struct node){values[index - 1], head};
        head = node;
    }
    pl_input_ints("the values in the list", values, count);
    pl_input("remove_all(&head, %d)", value);
    pl_observe_size("remove_all returns", remove_all(&head, value));
    observe_list("the list after the call", head);
    free_nodes(head);
}

CASE("one in the middle", .weight = 2,
     .note =
         "The node before it must point to the node after it, and the node itself must be freed.")
{
    int values[] = {pl_random(1, 9), pl_random(10, 19), pl_random(20, 29)};
    remove_from(values, 3, values[1]);
}

CASE("the first, the last and neighbours", .weight = 2,
     .note = "The node that follows a removed one may have to go too. So may the first node.")
{
    int values[] = {4, 7, 4, 4, 9, 4};
    remove_from(values, 6, 4);
}

CASE("all of them, and none",
     .note = "Free each node that you remove. A list with no nodes has NULL as its head.")
{
    int values[] = {5, 5};
    remove_from(values, 2, 5);
    remove_from(values, 2, 8);
    remove_from(values, 0, 5);
}

HIDDEN_CASE("a long list")
{
    int values[50];
    for (int i = 0; i < 50; i++) {
        values[i] = pl_random(-1, 1);
    }
    remove_from(values, 50, values[0]);
    remove_from(values, 50, values[49]);
}
