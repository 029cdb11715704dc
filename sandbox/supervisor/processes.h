/* Measures and ends the processes of a job: all but the supervisor and the harnesses. */
#ifndef PROCESSES_H
#define PROCESSES_H

#include <stdbool.h>

#include "lanes.h"

struct usage {
    long cpu_ms;
    long memory_bytes;
    /* Something is running or waiting for a core. When false, the job is asleep. */
    bool active;
};

/* Above the limit, memory is measured again with shared pages counted once. */
struct usage processes_measure(struct lane *lanes, long memory_limit);
void processes_end(struct lane *lanes);

#endif
