#include <stddef.h>

#include "exercise.h"

void find_extremes(int *begin, int *end, int **smallest, int **largest)
{
    /* Set the caller's two pointers. */
}
