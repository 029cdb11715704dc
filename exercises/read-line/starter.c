#include <stdio.h>
#include <stdlib.h>

#include "exercise.h"

char *read_line(FILE *file)
{
    /* Read one char at a time, into a block that grows when it is full. */
    return NULL;
}
