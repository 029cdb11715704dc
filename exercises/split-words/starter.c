#include "exercise.h"

size_t split_words(char *line, char *words[], size_t capacity)
{
    /* End each word with a '\0', and store a pointer to its first char. */
    return 0;
}
