// FAILS: not there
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
    size_t n = strlen(name);
    for (; *list != NULL; list++) {
        char **env = *list;
        while (env != NULL) {
            if (strncmp(*env, name, n) == 0 && (*env)[n] == '=')
                return *env + n + 1;
            env++;
        }
    }
    return NULL;
}
