#ifndef TABLE_H
#define TABLE_H

#include <stdbool.h>
#include <stddef.h>

#include "chain.h"

struct table {
    struct entry **buckets;
    size_t bucket_count;
};

struct table *table_create(size_t bucket_count);
bool table_set(struct table *table, const char *key, int value);
int *table_get(const struct table *table, const char *key);
void table_free(struct table *table);

#endif
