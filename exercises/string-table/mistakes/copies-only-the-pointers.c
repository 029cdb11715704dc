// FAILS: the originals change
#include <stdlib.h>

#include "exercise.h"

int copy_strings(char ***result, const char *words[], size_t count)
{
    char **list = calloc(count + 1, sizeof(char *));
    *result = list;
    if (!list)
        return -1;
    for (size_t i = 0; i < count; i++)
        list[i] = (char *)words[i];
    return 0;
}

void free_strings(char **table)
{
    free(table);
}
