#include <stdlib.h>

#include "exercise.h"

int *mirror_differences(const int *values, int length, int *count)
{
    *count = 0;
    int **positions = malloc(length * sizeof(int *));
    if (positions == NULL) {
        return NULL;
    }
    int found = 0;
    for (int index = 0; index < length; index++) {
        if (values[index] != values[length - 1 - index]) {
            positions[found] = index; // MISTAKE: integer-as-pointer
            found++;
        }
    }
    *count = found;
    return (int *)positions;
}
