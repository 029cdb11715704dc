/* Runs a job to its end, under limits, and describes how it went. A job is up to four commands
 * or cases, side by side. They share the folder, and each of the limits. */
#ifndef JOB_H
#define JOB_H

#include "frame.h"
#include "lanes.h"

void job_run(struct lane *lanes, const struct buffer *request, struct buffer *reply);

#endif
