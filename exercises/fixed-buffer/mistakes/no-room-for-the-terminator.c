#include <string.h>

#include "exercise.h"

size_t set_text(char (*buffer)[10], const char *text)
{
    // strncpy never writes more than 10
    strncpy(*buffer, text, 10); // MISTAKE: missing-terminator
    return strlen(*buffer);
}

void replace_char(char (*buffer)[10], char from, char to)
{
    for (size_t i = 0; (*buffer)[i] != '\0'; i++) {
        if ((*buffer)[i] == from) {
            (*buffer)[i] = to;
        }
    }
}
