#include <string.h>

#include "exercise.h"

int find_entry(char ***list, const char *entry)
{
    /* Return the index of the first environment that holds this text. */
    return -1;
}

const char *find_value(char ***list, const char *name)
{
    /* Return a pointer to the value of the first variable with this name. */
    return NULL;
}
