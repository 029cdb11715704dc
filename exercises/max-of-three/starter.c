#include <stddef.h>

#include "exercise.h"

int *max_of_three(int *a, int *b, int *c)
{
    /* Return the pointer to the largest value. */
    return NULL;
}
