/* Starts a process under the restrictions that both engines share. */
#ifndef CONFINE_H
#define CONFINE_H

#include <stdbool.h>
#include <sys/types.h>

struct launch {
    char **arguments;
    /* These become descriptors 0, 1, 2 and so on. */
    const int *descriptors;
    int descriptor_count;
    long stack_bytes;
    /* One more NAME=VALUE for its environment, or NULL. */
    char *variable;
    /* A debugger may trace the children that it starts, and nothing else. */
    bool is_debugger;
};

pid_t launch_confined(const struct launch *launch);
/* Takes ptrace from this process and its children, for good. */
void forbid_tracing(void);

#endif
