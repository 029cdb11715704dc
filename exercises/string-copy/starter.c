#include "exercise.h"

char *string_copy(char *destination, const char *source)
{
    /* Copy the chars of source, one at a time. */
    return destination;
}
