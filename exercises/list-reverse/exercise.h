#ifndef EXERCISE_H
#define EXERCISE_H

struct node {
    int value;
    struct node *next;
};

struct node *reverse_list(struct node *head);

#endif
