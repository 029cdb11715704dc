#include <stdlib.h>

#include "exercise.h"

int make_sequence(int **result, size_t count, int first, int step)
{
    *result = (int *)malloc(count * sizeof(int));
    if (*result == NULL) {
        return -1;
    }
    for (size_t i = 0; i < count; i++) {
        *result[i] = first + (int)i * step; // MISTAKE: star-precedence
    }
    return 0;
}
