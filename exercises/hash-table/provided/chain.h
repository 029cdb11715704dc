#ifndef CHAIN_H
#define CHAIN_H

#include <stdbool.h>

struct entry {
    char *key;
    int value;
    struct entry *next;
};

struct entry *chain_find(struct entry *head, const char *key);
bool chain_add(struct entry **head, const char *key, int value);
void chain_free(struct entry *head);

#endif
