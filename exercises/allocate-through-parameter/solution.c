#include <stdlib.h>

#include "exercise.h"

int make_sequence(int **result, size_t count, int first, int step)
{
    *result = NULL;
    int *values = malloc(count * sizeof *values);
    if (values == NULL) {
        return -1;
    }
    int next = first;
    for (size_t index = 0; index < count; index++) {
        values[index] = next;
        next += step;
    }
    *result = values;
    return 0;
}
