// FAILS: row 5
#include <stdlib.h>

#include "exercise.h"

int *triangle_row(int edge, size_t number)
{
    int *first = calloc(number + 1, sizeof(int));
    int *second = calloc(number + 1, sizeof(int));
    if (first == NULL || second == NULL) {
        free(first);
        free(second);
        return NULL;
    }
    int *above = first;
    int *row = second;
    for (size_t r = 0; r <= number; r++) {
        row[0] = edge;
        for (size_t i = 1; i < r; i++) {
            row[i] = above[i - 1] + above[i];
        }
        row[r] = edge;
        above = row;
    }
    free(first);
    return row;
}
