#include <stdlib.h>
#include <string.h>

#include "chain.h"

struct entry *chain_find(struct entry *head, const char *key)
{
    while (head != NULL && strcmp(head->key, key) != 0) {
        head = head->next;
    }
    return head;
}

bool chain_add(struct entry **head, const char *key, int value)
{
    struct entry *entry = malloc(sizeof *entry);
    if (entry == NULL) {
        return false;
    }
    entry->key = malloc(strlen(key)); // MISTAKE: missing-terminator
    if (entry->key == NULL) {
        free(entry);
        return false;
    }
    strcpy(entry->key, key);
    entry->value = value;
    entry->next = *head;
    *head = entry;
    return true;
}

void chain_free(struct entry *head)
{
    while (head != NULL) {
        struct entry *next = head->next;
        free(head->key);
        free(head);
        head = next;
    }
}
