// FAILS: over a longer string
#include "exercise.h"

char *string_copy(char *destination, const char *source)
{
    char *next = destination;
    while (*source != '\0') {
        *next = *source;
        next++;
        source++;
    }
    return destination;
}
