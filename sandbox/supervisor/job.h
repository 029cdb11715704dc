/* Runs one command or one case to its end, under limits, and describes how it went. */
#ifndef JOB_H
#define JOB_H

#include "frame.h"
#include "lanes.h"

/* With a lane, the request's task runs there. With NULL, its arguments run as a command. */
void job_run(struct lane *lanes, struct lane *lane, const struct buffer *request,
             struct buffer *reply);

#endif
