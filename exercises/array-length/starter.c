#include "exercise.h"

int sum_values(const int values[], size_t count)
{
    size_t length = sizeof values / sizeof values[0];
    int sum = 0;
    for (size_t i = 0; i < length; i++) {
        sum += values[i];
    }
    return sum;
}

size_t count_negatives(const int values[], size_t count)
{
    size_t negatives = 0;
    for (size_t i = 0; values[i] != '\0'; i++) {
        if (values[i] < 0) {
            negatives++;
        }
    }
    return negatives;
}

size_t count_words(char *words[])
{
    return sizeof words / sizeof words[0];
}
