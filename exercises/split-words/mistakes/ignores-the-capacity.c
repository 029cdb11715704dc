#include "exercise.h"

size_t split_words(char *line, char *words[], size_t capacity)
{
    size_t count = 0;
    char *next = line;
    while (*next != '\0') { // MISTAKE: loop-leaves-array
        if (*next == ' ') {
            next++;
            continue;
        }
        words[count] = next;
        count++;
        while (*next != ' ' && *next != '\0') {
            next++;
        }
        if (*next == ' ') {
            *next = '\0';
            next++;
        }
    }
    return count;
}
