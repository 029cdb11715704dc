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
    size_t negatives = 0;
    for (size_t i = 0; i < count; i++) {
        if (values[i] < 0) {
            negatives++;
        }
    }
    return negatives;
}

size_t count_words(char *words[])
{
    int bytes = sizeof(words); // MISTAKE: sizeof-pointer
    int n = bytes / sizeof(char *);
    // leave out the NULL
    return n - 1;
}
