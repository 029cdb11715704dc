// FAILS: similar names
#include <string.h>

#include "exercise.h"

int find_entry(char ***list, const char *entry)
{
    for (int i = 0; list[i] != NULL; i++) {
        for (int j = 0; list[i][j] != NULL; j++) {
            if (strcmp(list[i][j], entry) == 0) {
                return i;
            }
        }
    }
    return -1;
}

const char *find_value(char ***list, const char *name)
{
    size_t length = strlen(name);
    for (int i = 0; list[i] != NULL; i++) {
        for (int j = 0; list[i][j] != NULL; j++) {
            const char *entry = list[i][j];
            if (strncmp(entry, name, length) == 0) {
                return entry + length + 1;
            }
        }
    }
    return NULL;
}
