#include <stdlib.h>

#include "exercise.h"

int compare_strings(const void *left, const void *right)
{
    char *a = *(char **)left;
    char *b = *(char **)right;
    return (a > b) - (a < b); // MISTAKE: comparator-compares-addresses
}

void sort_strings(char **words, size_t count)
{
    qsort(words, count, sizeof *words, compare_strings);
}
