// FAILS: words that start alike
#include <stdlib.h>

#include "exercise.h"

int compare_strings(const void *left, const void *right)
{
    const char *s = *(const char **)left;
    const char *t = *(const char **)right;
    if (*s < *t)
        return -1;
    else if (*s > *t)
        return 1;
    else
        return 0;
}

void sort_strings(char **words, size_t count)
{
    qsort(words, count, sizeof *words, compare_strings);
}
