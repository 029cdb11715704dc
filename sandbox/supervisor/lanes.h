/* A lane is a harness that waits, already running under its checker, and forks
 * once for each case. It never loads student code itself. A case can kill it,
 * since they share a user id; it is then started again before the next case. */
#ifndef LANES_H
#define LANES_H

#include <stdbool.h>
#include <sys/types.h>

#include "control.h"
#include "frame.h"

/* The host defines all but the first two only if a case needs them. */
#define LANE_COUNT 7

struct lane {
    /* The request that defined the lane, kept for restarts. */
    struct buffer definition;
    pid_t harness;
    bool ready;
    int control;
    int checker;
};

/* Takes over the request's memory. Does not wait for the harness to be ready. */
void lane_define(struct lane *lanes, struct buffer *request);
struct lane *lane_requested(struct lane *lanes, const struct buffer *request);
struct lane *lane_with_harness(struct lane *lanes, pid_t process);
/* Lets the harnesses run again after a SIGSTOP. */
void lanes_resume(const struct lane *lanes);
/* Hands a task to a lane that is ready. It does not wait, so that several lanes fork at once. */
void lane_begin(struct lane *lane, struct field task, const int *streams);
/* Returns the process id of the case that lane_begin asked for. The case waits for lane_release,
 * so that no student code runs while another harness is still being dealt with. */
pid_t lane_await_case(struct lane *lane, struct field task, const int *streams);
void lane_release(const struct lane *lane);
/* A harness that is still starting is open to /proc/PID/mem. Call this before student code runs. */
void lanes_await(struct lane *lanes);

#endif
