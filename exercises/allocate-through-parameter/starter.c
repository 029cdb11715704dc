#include <stdlib.h>

#include "exercise.h"

int make_sequence(int **result, size_t count, int first, int step)
{
    /* Allocate the array, fill it, and hand it to the caller. */
    return -1;
}
