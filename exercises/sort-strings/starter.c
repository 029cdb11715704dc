#include <stdlib.h>
#include <string.h>

#include "exercise.h"

int compare_strings(const void *left, const void *right)
{
    /* Get from each element to its string, and compare the strings. */
    return 0;
}

void sort_strings(char **words, size_t count)
{
    /* Call qsort. */
}
