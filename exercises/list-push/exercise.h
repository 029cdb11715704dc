#ifndef EXERCISE_H
#define EXERCISE_H

#include <stdbool.h>

struct node {
    int value;
    struct node *next;
};

bool push(struct node **head, int value);
void free_list(struct node *head);

#endif
