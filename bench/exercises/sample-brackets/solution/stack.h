#ifndef STACK_H
#define STACK_H

struct node {
    char value;
    struct node *below;
};

void push(struct node **top, char value);
/* Returns 0 if the stack is empty. */
char pop(struct node **top);

#endif
