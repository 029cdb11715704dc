#include <stdlib.h>
#include <string.h>

#include "exercise.h"

int copy_strings(char ***result, const char *words[], size_t count)
{
    *result = NULL;
    char **table = malloc((count + 1) * sizeof *table);
    if (table == NULL) {
        return -1;
    }
    for (size_t index = 0; index < count; index++) {
        table[index] = malloc(strlen(words[index]) + 1);
        if (table[index] == NULL) {
            /* The NULL just stored marks the end of the copies made so far. */
            free_strings(table);
            return -1;
        }
        strcpy(table[index], words[index]);
    }
    table[count] = NULL;
    *result = table;
    return 0;
}

void free_strings(char **table)
{
    if (table == NULL) {
        return;
    }
    for (size_t index = 0; table[index] != NULL; index++) {
        free(table[index]);
    }
    free(table);
}
