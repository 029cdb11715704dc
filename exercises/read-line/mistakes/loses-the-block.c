#include <stdio.h>
#include <stdlib.h>

#include "exercise.h"

char *read_line(FILE *file)
{
    int next = fgetc(file);
    if (next == EOF) {
        return NULL;
    }
    size_t capacity = 16;
    size_t length = 0;
    char *line = malloc(capacity);
    if (line == NULL) {
        return NULL;
    }
    while (next != '\n' && next != EOF) {
        if (length + 1 == capacity) {
            capacity *= 2;
            line = realloc(line, capacity); // MISTAKE: realloc-overwrites-pointer
            if (line == NULL) {
                return NULL;
            }
        }
        line[length] = next;
        length++;
        next = fgetc(file);
    }
    line[length] = '\0';
    return line;
}
