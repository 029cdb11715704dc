#include <stdlib.h>
#include <string.h>

#include "exercise.h"

int compare_strings(const void *left, const void *right)
{
    char *const *first = left;
    char *const *second = right;
    return strcmp(*first, *second);
}

void sort_strings(char **words, size_t count)
{
    qsort(words, count, sizeof *words, compare_strings);
}
