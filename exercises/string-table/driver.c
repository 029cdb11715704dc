#include <stdio.h>
#include <string.h>

#include "exercise.h"
#include "pointerlab.h"

#define MOST_WORDS 12
#define LONGEST 300

static void show_words(const char *words[], size_t count)
{
    for (size_t index = 0; index < count; index++) {
        pl_input("words[%zu] = \"%s\"", index, words[index]);
    }
}

static char **copy(const char *words[], size_t count)
{
    char **table = NULL;
    show_words(words, count);
    pl_input("copy_strings(&table, words, %zu)", count);
    pl_observe_int("what copy_strings returns", copy_strings(&table, words, count));
    pl_observe("table after the call", "%s", table == NULL ? "NULL" : "not NULL");
    return table;
}

static void observe_and_free(char **table, size_t count)
{
    if (table == NULL) {
        return;
    }
    char label[64];
    for (size_t index = 0; index < count; index++) {
        snprintf(label, sizeof label, "table[%zu]", index);
        pl_observe_string(label, table[index]);
    }
    snprintf(label, sizeof label, "table[%zu], which marks the end", count);
    pl_observe(label, "%s", table[count] == NULL ? "NULL" : "not NULL");
    free_strings(table);
}

/* Returns whether there was an nth allocation to fail. Right answers differ in how many they
 * make, so only a wrong reaction is observed. */
static bool fail_once(const char *words[], size_t count, size_t nth)
{
    static char *stale_table[1];
    char **table = stale_table;
    pl_fail_allocation(nth);
    int status = copy_strings(&table, words, count);
    bool failed = pl_restore_allocation();

    if (failed && (status != -1 || table != NULL)) {
        pl_observe("a wrong reaction", "allocation %zu failed, and it returned %d with *result %s",
                   nth, status, table == NULL ? "NULL" : "not NULL");
    }
    if (!failed && status == 0 && table != stale_table) {
        free_strings(table);
    }
    return failed;
}

static void fail_each_allocation(const char *words[], size_t count)
{
    show_words(words, count);
    pl_input("copy_strings(&table, words, %zu), with each allocation failing in turn", count);
    size_t nth = 1;
    while (fail_once(words, count, nth)) {
        nth++;
    }
    pl_observe_bool("it allocates, and handles every failure", nth > 1);
}

static size_t make_words(char text[][LONGEST + 1], const char *words[], int longest)
{
    size_t count = pl_random(6, MOST_WORDS);
    for (size_t index = 0; index < count; index++) {
        int length = index == 0 ? longest : pl_random(0, 20);
        for (int letter = 0; letter < length; letter++) {
            text[index][letter] = pl_random('a', 'z');
        }
        text[index][length] = '\0';
        words[index] = text[index];
    }
    return count;
}

CASE("three words", .weight = 2,
     .note = "The table holds each word and then NULL. Each word holds its letters and then '\\0'.")
{
    const char *words[] = {"red", "green", "blue"};
    observe_and_free(copy(words, 3), 3);
}

CASE("the originals change", .note = "Each copy needs its own memory, with the characters in it.")
{
    char first[] = "north";
    char second[] = "south";
    const char *words[] = {first, second};
    char **table = copy(words, 2);
    pl_input("then the originals are overwritten with \"xxxxx\"");
    strcpy(first, "xxxxx");
    strcpy(second, "xxxxx");
    observe_and_free(table, 2);
}

CASE("an empty string, and no strings",
     .note = "An empty string still has its '\\0', and an empty table still has its NULL.")
{
    const char *words[] = {"", "two words"};
    observe_and_free(copy(words, 2), 2);
    observe_and_free(copy(words, 0), 0);
}

CASE("an allocation fails", .weight = 2,
     .note = "After a failure, nothing stays allocated, *result is NULL and -1 is returned. "
             "free_strings(NULL) does nothing.")
{
    const char *words[] = {"one", "two", "three"};
    fail_each_allocation(words, 3);
    pl_input("free_strings(NULL)");
    free_strings(NULL);
}

HIDDEN_CASE("two tables, with a long word")
{
    char text[MOST_WORDS][LONGEST + 1];
    const char *words[MOST_WORDS];
    size_t first_count = make_words(text, words, pl_random(260, LONGEST));
    char **first = copy(words, first_count);
    size_t second_count = make_words(text, words, 1);
    char **second = copy(words, second_count);
    observe_and_free(first, first_count);
    observe_and_free(second, second_count);
}

HIDDEN_CASE("a late allocation fails")
{
    char text[MOST_WORDS][LONGEST + 1];
    const char *words[MOST_WORDS];
    size_t count = make_words(text, words, 8);
    fail_each_allocation(words, count);
    observe_and_free(copy(words, count), count);
}
