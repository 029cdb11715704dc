#include <stdlib.h>

#include "exercise.h"

int make_sequence(int **result, size_t count, int first, int step)
{
    int *array = malloc(sizeof(int) * count); // MISTAKE: unchecked-allocation
    array[0] = first;
    for (size_t i = 1; i < count; i++) {
        array[i] = array[i - 1] + step;
    }
    *result = array;
    return 0;
}
