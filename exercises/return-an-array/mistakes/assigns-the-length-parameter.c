#include <stdlib.h>

#include "exercise.h"

static size_t count_digits(int number)
{
    size_t count = 1;
    while (number >= 10) {
        number /= 10;
        count++;
    }
    return count;
}

int *digits_of(int number, size_t *length)
{
    size_t count = count_digits(number);
    int *digits = malloc(count * sizeof *digits);
    if (digits == NULL) {
        *length = 0;
        return NULL;
    }
    for (size_t left = count; left > 0; left--) {
        digits[left - 1] = number % 10;
        number /= 10;
    }
    length = &count; // MISTAKE: parameter-reassigned
    return digits;
}
