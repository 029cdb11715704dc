/* One command or one case within a job: its first process, and all that it writes. */
#ifndef PART_H
#define PART_H

#include <poll.h>

#include "frame.h"
#include "lanes.h"

enum { CAPTURE_STDOUT, CAPTURE_STDERR, CAPTURE_RECORDS, CAPTURE_CHECKER, CAPTURE_COUNT };

/* Each capture, and the harness's report that the case has ended. */
#define WATCHED_PER_PART (CAPTURE_COUNT + 1)

struct capture {
    /* -1 once the stream has ended. */
    int descriptor;
    struct buffer kept;
    size_t limit;
    bool overflowed;
};

struct part {
    /* NULL for a command. */
    struct lane *lane;
    pid_t leader;
    int readers[CAPTURE_CHECKER];
    struct capture captures[CAPTURE_COUNT];
    bool ended;
    int status;
    long cpu_ms;
};

/* A request with a lane runs its task there. Any other runs its arguments as a command. */
void part_begin(struct part *part, struct lane *lanes, const struct buffer *request,
                size_t output_limit);
void part_list_watched(const struct part *part, struct pollfd watched[WATCHED_PER_PART]);
/* Takes what has been written so far, and hears from the harness if the case has ended. */
void part_read(struct part *part);
/* A command's streams close just before it can be reaped. */
bool part_is_closing(const struct part *part);
bool part_overflowed(const struct part *part);
/* Call it once the part's processes are gone. It frees the part. */
void part_describe(struct part *part, struct buffer *reply);

#endif
