#include <stdlib.h>
#include <string.h>

#include "exercise.h"

int copy_strings(char ***result, const char *words[], size_t count)
{
    /* Allocate the table, then a copy of each word. */
    *result = NULL;
    return -1;
}

void free_strings(char **table)
{
    /* Free all that copy_strings allocated. */
}
