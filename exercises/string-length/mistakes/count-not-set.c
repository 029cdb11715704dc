#include "exercise.h"

size_t string_length(const char *text)
{
    size_t length; // MISTAKE: uninitialised-value
    while (*text != '\0') {
        text++;
        length++;
    }
    return length;
}
