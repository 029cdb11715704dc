#include "exercise.h"

char *string_append(char *destination, const char *source)
{
    /* Find the end of destination, and copy source to there. */
    return destination;
}
