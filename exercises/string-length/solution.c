#include "exercise.h"

size_t string_length(const char *text)
{
    const char *end = text;
    while (*end != '\0') {
        end++;
    }
    return end - text;
}
