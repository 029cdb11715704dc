#ifndef EXERCISE_H
#define EXERCISE_H

#include <stdbool.h>

struct node {
    int value;
    struct node *next;
};

bool insert_sorted(struct node **head, int value);

#endif
