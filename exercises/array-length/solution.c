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
    size_t count = 0;
    while (words[count] != NULL) {
        count++;
    }
    return count;
}
