#include <ctype.h>
#include <string.h>

#include "exercise.h"

void trim(char *text)
{
    /* Find the part to keep, and move it to the start of the array. */
}
