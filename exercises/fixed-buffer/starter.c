#include <string.h>

#include "exercise.h"

size_t set_text(char (*buffer)[10], const char *text)
{
    /* Copy as much of the text as fits, and end the string. */
    return 0;
}

void replace_char(char (*buffer)[10], char from, char to)
{
    /* Change each matching character of the string. */
}
