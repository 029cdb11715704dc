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
    for (size_t i = 0; (*buffer)[i] != '\0'; i++) {
        if ((*buffer)[i] == from) {
            (*buffer)[i] = to;
        }
    }
}
