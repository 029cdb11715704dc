#include <string.h>

#include "exercise.h"

size_t set_text(char (*buffer)[10], const char *text)
{
    size_t room = sizeof *buffer - 1;
    size_t length = 0;
    while (length < room && text[length] != '\0') {
        (*buffer)[length] = text[length];
        length++;
    }
    (*buffer)[length] = '\0';
    return length;
}

void replace_char(char (*buffer)[10], char from, char to)
{
    int length = strlen(*buffer);
    for (int i = 0; i < length; i++) {
        if (*buffer[i] == from) // MISTAKE: star-precedence
            (*buffer)[i] = to;
    }
}
