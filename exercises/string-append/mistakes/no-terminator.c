// FAILS: room to spare
#include "exercise.h"

char *string_append(char *destination, const char *source)
{
    char *end = destination;
    while (*end != '\0') {
        end++;
    }
    while (*source != '\0') {
        *end = *source;
        end++;
        source++;
    }
    return destination;
}
