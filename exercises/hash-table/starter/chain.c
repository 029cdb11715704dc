#include <stdlib.h>
#include <string.h>

#include "chain.h"

struct entry *chain_find(struct entry *head, const char *key)
{
    /* Look for the entry whose key has the same chars. */
    return NULL;
}

bool chain_add(struct entry **head, const char *key, int value)
{
    /* Allocate an entry and a copy of the key, and link the entry in at the front. */
    return false;
}

void chain_free(struct entry *head)
{
    /* Free all that chain_add allocated. */
}
