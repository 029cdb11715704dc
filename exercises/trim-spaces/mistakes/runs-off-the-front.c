// FAILS: nothing to keep
#include <ctype.h>
#include <string.h>

#include "exercise.h"

void trim(char *text)
{
    char *start = text;
    while (isspace((unsigned char)*start)) {
        start++;
    }
    size_t length = strlen(start);
    while (isspace((unsigned char)start[length - 1])) {
        length--;
    }
    start[length] = '\0';
    memmove(text, start, length + 1);
}
