#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

struct node {
    int value;
    struct node *next;
};

size_t remove_all(struct node **head, int value);

#endif
