#include <stdlib.h>

#include "chain.h"
#include "hash.h"
#include "table.h"

static struct entry **bucket_for(const struct table *table, const char *key)
{
    return &table->buckets[hash_string(key) % table->bucket_count];
}

struct table *table_create(size_t bucket_count)
{
    struct table *table = malloc(sizeof *table);
    if (table == NULL) {
        return NULL;
    }
    table->buckets = malloc(bucket_count); // MISTAKE: count-as-bytes
    if (table->buckets == NULL) {
        free(table);
        return NULL;
    }
    for (size_t index = 0; index < bucket_count; index++) {
        table->buckets[index] = NULL;
    }
    table->bucket_count = bucket_count;
    return table;
}

bool table_set(struct table *table, const char *key, int value)
{
    struct entry **bucket = bucket_for(table, key);
    struct entry *entry = chain_find(*bucket, key);
    if (entry == NULL) {
        return chain_add(bucket, key, value);
    }
    entry->value = value;
    return true;
}

int *table_get(const struct table *table, const char *key)
{
    struct entry *entry = chain_find(*bucket_for(table, key), key);
    return entry == NULL ? NULL : &entry->value;
}

void table_free(struct table *table)
{
    if (table == NULL) {
        return;
    }
    for (size_t index = 0; index < table->bucket_count; index++) {
        chain_free(table->buckets[index]);
    }
    free(table->buckets);
    free(table);
}
