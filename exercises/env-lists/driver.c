#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "exercise.h"
#include "pointerlab.h"

/* Every string is a copy, so no two are equal by address. The original shows any change. */
static char ***list;
static char ***original;

static size_t count_entries(char **environment)
{
    size_t count = 0;
    while (environment[count] != NULL) {
        count++;
    }
    return count;
}

static void open_list(char ***environments, size_t count)
{
    original = environments;
    list = calloc(count + 1, sizeof *list);
    for (size_t i = 0; i < count; i++) {
        size_t entries = count_entries(environments[i]);
        char shown[400] = "";
        int length = 0;
        list[i] = calloc(entries + 1, sizeof *list[i]);
        for (size_t j = 0; j < entries; j++) {
            list[i][j] = strdup(environments[i][j]);
            length += sprintf(shown + length, "\"%s\", ", list[i][j]);
        }
        pl_input("list[%zu] = {%sNULL}", i, shown);
    }
    pl_input("list[%zu] = NULL", count);
}

static void close_list(void)
{
    bool unchanged = true;
    for (size_t i = 0; list[i] != NULL; i++) {
        for (size_t j = 0; list[i][j] != NULL; j++) {
            unchanged = unchanged && strcmp(list[i][j], original[i][j]) == 0;
            free(list[i][j]);
        }
        free(list[i]);
    }
    free(list);
    pl_observe_bool("the strings are unchanged", unchanged);
}

static void observe_entry(const char *entry)
{
    char call[80];
    sprintf(call, "find_entry(list, \"%s\")", entry);
    pl_input("%s", call);
    pl_observe_int(call, find_entry(list, entry));
}

static void observe_value(const char *name)
{
    char call[80];
    sprintf(call, "find_value(list, \"%s\")", name);
    pl_input("%s", call);
    const char *value = find_value(list, name);
    for (size_t i = 0; list[i] != NULL; i++) {
        for (size_t j = 0; list[i][j] != NULL; j++) {
            if ((uintptr_t)value - (uintptr_t)list[i][j] <= strlen(list[i][j])) {
                pl_observe(call, "\"%s\", inside list[%zu][%zu]", value, i, j);
                return;
            }
        }
    }
    pl_observe(call, "%s", value == NULL ? "NULL" : "a pointer outside the list's strings");
}

static void open_example(void)
{
    static char *local[] = {"EDITOR=nano", "LANG=en", NULL};
    static char *global[] = {"SHELL=bash", "LANG=fr", "TERM=xterm", NULL};
    static char **environments[] = {local, global};
    open_list(environments, 2);
}

CASE("finding an entry", .weight = 2,
     .note = "Look at every string of every environment, and compare its characters with those of "
             "entry.")
{
    open_example();
    observe_entry("EDITOR=nano");
    observe_entry("TERM=xterm");
    observe_entry("LANG=fr");
    close_list();
}

CASE("finding a value", .weight = 2,
     .note = "Return a pointer to just after the = of the first variable with that name.")
{
    open_example();
    observe_value("LANG");
    observe_value("TERM");
    close_list();
}

CASE("not there", .note = "Each environment ends at an element that is NULL, and so does the list. "
                          "Stop there, and return -1 or NULL when nothing matched.")
{
    open_example();
    observe_entry("LANG=de");
    observe_entry("LANG=e");
    observe_value("PATH");
    close_list();
}

CASE("similar names", .note = "A name matches only if it is exactly the text before the first =. "
                              "The value is all that follows.")
{
    char *only[] = {"HOMEPAGE=index", "HOM=short", "home=lower", "HOME=a=b", "HOME=again", NULL};
    char **environments[] = {only};
    open_list(environments, 1);
    observe_value("HOME");
    observe_value("PAGE");
    close_list();
}

CASE("empty things", .note = "An empty environment does not end the list, and an empty value is "
                             "still a value. The list itself can be empty too.")
{
    char *empty[] = {NULL};
    char *second[] = {"DEBUG=", NULL};
    char **environments[] = {empty, second};
    open_list(environments, 2);
    observe_entry("DEBUG=");
    observe_value("DEBUG");
    close_list();
    pl_input("and then, with an empty list:");
    open_list(environments, 0);
    observe_entry("LANG=en");
    observe_value("LANG");
    close_list();
}

static void search_random_list(int count, int most_entries)
{
    char texts[12][12][24];
    char *entries[12][13];
    char **environments[12];
    for (int i = 0; i < count; i++) {
        int length = pl_random(most_entries / 3, most_entries);
        for (int j = 0; j < length; j++) {
            int number = pl_random(1, 15);
            sprintf(texts[i][j], "V%d=%d", number, pl_random(1, 2));
            entries[i][j] = texts[i][j];
        }
        entries[i][length] = NULL;
        environments[i] = entries[i];
    }
    open_list(environments, count);
    for (int number = 1; number <= 16; number++) {
        char text[24];
        sprintf(text, "V%d", number);
        observe_value(text);
        sprintf(text, "V%d=%d", number, pl_random(1, 2));
        observe_entry(text);
    }
    close_list();
}

HIDDEN_CASE("many short environments")
{
    search_random_list(pl_random(9, 12), 2);
}

HIDDEN_CASE("a few long environments")
{
    search_random_list(pl_random(2, 4), 12);
}
