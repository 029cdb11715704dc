#include <stdlib.h>

#include "exercise.h"

int *triangle_row(int edge, size_t number)
{
    /* Build each row from the one before, and free the rows that you no longer need. */
    return NULL;
}
