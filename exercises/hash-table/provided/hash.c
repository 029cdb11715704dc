#include "hash.h"

size_t hash_string(const char *text)
{
    size_t hash = 0;
    for (const char *next = text; *next != '\0'; next++) {
        hash = hash * 31 + (unsigned char)*next;
    }
    return hash;
}
