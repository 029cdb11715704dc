#include "exercise.h"

size_t string_length(const char *text)
{
    return sizeof(text) / sizeof(text[0]) - 1; // MISTAKE: sizeof-pointer
}
