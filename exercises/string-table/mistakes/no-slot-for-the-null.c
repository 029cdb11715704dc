// FAILS: three words
#include <stdlib.h>
#include <string.h>

#include "exercise.h"

void free_strings(char **table)
{
    char **p = table;
    while (p && *p) {
        free(*p);
        p++;
    }
    free(table);
}

int copy_strings(char ***result, const char *words[], size_t count)
{
    size_t i;
    *result = malloc(count * sizeof(char *));
    if (*result == NULL)
        return -1;
    for (i = 0; i < count; i++) {
        (*result)[i] = strdup(words[i]);
        if ((*result)[i] == NULL) {
            free_strings(*result);
            *result = NULL;
            return -1;
        }
    }
    (*result)[i] = NULL;
    return 0;
}
