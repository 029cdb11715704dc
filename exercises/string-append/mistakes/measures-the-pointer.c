#include "exercise.h"

char *string_append(char *destination, const char *source)
{
    char *end = destination;
    while (*end != '\0') {
        end++;
    }
    int length = sizeof(source) / sizeof(source[0]); // MISTAKE: sizeof-pointer
    for (int i = 0; i < length; i++) {
        *end = source[i];
        end++;
    }
    *end = '\0';
    return destination;
}
