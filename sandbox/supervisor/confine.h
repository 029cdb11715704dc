/* Starts a process under the restrictions that both engines share. */
#ifndef CONFINE_H
#define CONFINE_H

#include <sys/types.h>

struct launch {
    char **arguments;
    /* These become descriptors 0, 1, 2 and so on. */
    const int *descriptors;
    int descriptor_count;
    long stack_bytes;
};

pid_t launch_confined(const struct launch *launch);

#endif
