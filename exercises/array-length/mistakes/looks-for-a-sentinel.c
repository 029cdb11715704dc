// FAILS: negatives on both sides of a zero
#include "exercise.h"

int sum_values(const int values[], size_t count)
{
    int sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += values[i];
    }
    return sum;
}

size_t count_negatives(const int values[], size_t count)
{
    size_t found = 0;
    const int *p = values;
    while (*p != 0) {
        if (*p < 0)
            found++;
        p++;
    }
    return found;
}

size_t count_words(char *words[])
{
    size_t count = 0;
    while (words[count] != NULL) {
        count++;
    }
    return count;
}
