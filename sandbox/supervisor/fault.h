#ifndef FAULT_H
#define FAULT_H

#include <err.h>
#include <stdbool.h>

/* Ends the jail when the supervisor cannot do its work. The host sees the
 * stream close and treats it as its own fault, never as the student's. */
static inline void require(bool condition, const char *action)
{
    if (!condition) {
        err(70, "%s", action);
    }
}

#endif
