#include "exercise.h"

size_t string_length(const char *text)
{
    /* Count the chars that come before the terminator. */
    return 0;
}
