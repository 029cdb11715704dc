#include <stdlib.h>

#include "chain.h"
#include "hash.h"
#include "table.h"

struct table *table_create(size_t bucket_count)
{
    /* Allocate the table and its array of empty buckets. */
    return NULL;
}

bool table_set(struct table *table, const char *key, int value)
{
    /* Change the key's entry, or add one to its bucket. */
    return false;
}

int *table_get(const struct table *table, const char *key)
{
    /* Look in the key's bucket. */
    return NULL;
}

void table_free(struct table *table)
{
    /* Free the chains, the array and the table. */
}
