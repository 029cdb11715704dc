#include <stdio.h>
#include <string.h>

#include "chain.h"
#include "hash.h"
#include "pointerlab.h"
#include "table.h"

static struct table *create(size_t bucket_count)
{
    pl_input("table = table_create(%zu)", bucket_count);
    struct table *table = table_create(bucket_count);
    pl_observe_bool("table_create returns a table", table != NULL);
    return table;
}

/* The key is overwritten after the call, as a buffer for input would be. */
static void set(struct table *table, const char *key, int value)
{
    static char buffer[100];
    strcpy(buffer, key);
    pl_input("table_set(table, \"%s\", %d)", key, value);
    pl_observe_bool("table_set returns", table_set(table, buffer, value));
    strcpy(buffer, "overwritten");
}

static void get(const struct table *table, const char *key)
{
    char call[130];
    snprintf(call, sizeof call, "table_get(table, \"%s\")", key);
    int *value = table_get(table, key);
    if (value == NULL) {
        pl_observe(call, "NULL");
        return;
    }
    pl_observe(call, "a pointer to %d", *value);
    struct entry *entry = chain_find(table->buckets[hash_string(key) % table->bucket_count], key);
    pl_observe_bool("it points into an entry in the right bucket",
                    entry != NULL && value == &entry->value);
}

CASE("a chain on its own",
     .note =
         "This uses only chain.c. Each entry is two blocks: the struct, and its copy of the key.")
{
    struct entry *head = NULL;
    char key[] = "tea";
    pl_input("chain_add(&head, key, 3) with key = \"tea\"");
    pl_observe_bool("chain_add returns", chain_add(&head, key, 3));
    strcpy(key, "jam");
    pl_input("chain_add(&head, key, 8) with the same array, which now holds \"jam\"");
    pl_observe_bool("chain_add returns", chain_add(&head, key, 8));
    pl_observe_string("head->key", head == NULL ? NULL : head->key);
    struct entry *found = chain_find(head, "tea");
    pl_observe_bool("chain_find(head, \"tea\") finds the value 3",
                    found != NULL && found->value == 3);
    pl_observe_bool("chain_find(head, \"te\") is NULL", chain_find(head, "te") == NULL);
    pl_input("chain_free(head)");
    chain_free(head);
}

CASE("more keys than buckets", .weight = 2,
     .note = "Different keys can share a bucket. Setting a key again replaces its value.")
{
    struct table *table = create(2);
    if (table == NULL) {
        return;
    }
    get(table, "tea");
    set(table, "tea", pl_random(1, 9));
    set(table, "jam", pl_random(10, 19));
    set(table, "milk", pl_random(20, 29));
    set(table, "tea", pl_random(30, 39));
    get(table, "tea");
    get(table, "jam");
    get(table, "milk");
    get(table, "rice");
    pl_input("table_free(table)");
    table_free(table);
}

CASE("an allocation fails",
     .note = "After a failure, free what that call has allocated. table_free(NULL) does nothing.")
{
    pl_input("table_create(3), table_set(table, \"tea\", 1) and table_free(table),");
    pl_input("with each allocation failing in turn");
    size_t nth = 0;
    bool failed = true;
    bool handled = true;
    while (failed) {
        pl_fail_allocation(++nth);
        struct table *table = table_create(3);
        bool stored = table != NULL && table_set(table, "tea", 1);
        failed = pl_restore_allocation();
        bool found = table != NULL && table_get(table, "tea") != NULL;
        handled = handled && stored == !failed && found == stored;
        table_free(table);
    }
    pl_observe_bool("it allocates, and handles every failure", nth > 1 && handled);
}

HIDDEN_CASE("two tables, with long and empty keys")
{
    struct table *tables[2];
    tables[0] = create(1);
    tables[1] = create(pl_random(11, 19));
    if (tables[0] != NULL && tables[1] != NULL) {
        char key[100];
        set(tables[1], "", pl_random(1, 9));
        for (int turn = 0; turn < 40; turn++) {
            snprintf(key, sizeof key, "%070d", pl_random(0, 14));
            set(tables[turn % 2], key, pl_random(-99, 99));
        }
        for (int turn = 0; turn < 30; turn++) {
            snprintf(key, sizeof key, "%070d", turn / 2);
            get(tables[turn % 2], key);
        }
        get(tables[0], "");
        get(tables[1], "");
    }
    table_free(tables[0]);
    table_free(tables[1]);
}
