// FAILS: only the ends differ
#include <stdlib.h>

#include "exercise.h"

int *mirror_differences(const int *values, int length, int *count)
{
    *count = 0;
    int *positions = malloc(length * sizeof *positions);
    if (positions == NULL) {
        return NULL;
    }
    int found = 0;
    for (int index = 0; index < length / 2; index++) {
        if (values[index] != values[length - 1 - index]) {
            positions[found] = index;
            found++;
        }
    }
    *count = found;
    return positions;
}
