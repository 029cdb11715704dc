#include <string.h>

#include "exercise.h"

int find_entry(char ***list, const char *entry)
{
    int index = 0;
    while (*list != NULL) {
        for (int i = 0; (*list)[i] != NULL; i++) {
            char *text = *list[i]; // MISTAKE: star-precedence
            if (strcmp(text, entry) == 0)
                return index;
        }
        list++;
        index++;
    }
    return -1;
}

const char *find_value(char ***list, const char *name)
{
    size_t length = strlen(name);
    for (int i = 0; list[i] != NULL; i++) {
        for (int j = 0; list[i][j] != NULL; j++) {
            const char *entry = list[i][j];
            if (strncmp(entry, name, length) == 0 && entry[length] == '=') {
                return entry + length + 1;
            }
        }
    }
    return NULL;
}
