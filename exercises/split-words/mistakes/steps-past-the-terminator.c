// FAILS: three words
#include "exercise.h"

size_t split_words(char *line, char *words[], size_t capacity)
{
    size_t count = 0;
    char *next = line;
    while (*next != '\0') {
        if (*next == ' ') {
            next++;
            continue;
        }
        if (count < capacity) {
            words[count] = next;
        }
        count++;
        while (*next != ' ' && *next != '\0') {
            next++;
        }
        *next = '\0';
        next++;
    }
    return count;
}
