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

static void reverse(const int *values, size_t count)
{
    struct node nodes[MOST_NODES];
    struct node *head = NULL;
    for (size_t index = count; index > 0; index--) {
        nodes[index - 1] = (struct node){values[index - 1], head};
        head = &nodes[index - 1];
    }
    pl_input_ints("the values in the list", values, count);
    observe_list("the list that is returned", reverse_list(head));
    bool kept = true;
    for (size_t index = 0; index < count; index++) {
        kept = kept && nodes[index].value == values[index];
    }
    pl_observe_bool("every node keeps its value", kept);
}

CASE("three nodes", .weight = 2,
     .note = "Remember where the rest of the list is before you change a node's next.")
{
    int values[] = {pl_random(1, 9), pl_random(10, 19), pl_random(20, 29)};
    reverse(values, 3);
}

CASE("one node", .note = "The node that was first ends the new list, so its next is NULL.")
{
    int values[] = {pl_random(1, 9)};
    reverse(values, 1);
}

CASE("an empty list", .note = "When head is NULL, there is no next to read.")
{
    int values[] = {0};
    reverse(values, 0);
}

HIDDEN_CASE("two nodes, and many")
{
    int values[60];
    for (int i = 0; i < 60; i++) {
        values[i] = pl_random(-99, 99);
    }
    reverse(values, 2);
    reverse(values, pl_random(40, 60));
}
