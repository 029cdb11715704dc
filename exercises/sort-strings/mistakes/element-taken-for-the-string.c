#include <stdlib.h>
#include <string.h>

#include "exercise.h"

int compare_strings(const void *left, const void *right)
{
    return strcmp((const char *)left, (const char *)right); // MISTAKE: comparator-wrong-level
}

void sort_strings(char **words, size_t count)
{
    qsort(words, count, sizeof *words, compare_strings);
}
