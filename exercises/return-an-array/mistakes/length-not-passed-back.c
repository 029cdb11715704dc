// FAILS: four digits
#include <stdio.h>
#include <stdlib.h>

#include "exercise.h"

int *digits_of(int number, size_t *length)
{
    char text[12];
    int n = sprintf(text, "%d", number);
    int *result = malloc(sizeof(int) * n);
    if (!result) {
        *length = 0;
        return NULL;
    }
    for (int i = 0; i < n; i++) {
        result[i] = text[i] - '0';
    }
    return result;
}
