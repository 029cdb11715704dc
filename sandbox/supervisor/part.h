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
    /* The command that follows if this one succeeds, and the streams that it will take over. */
    struct buffer sequel;
    int streams[STREAM_COUNT];
    int readers[CAPTURE_CHECKER];
    struct capture captures[CAPTURE_COUNT];
    bool ended;
    int status;
    long cpu_ms;
};

/* A request with a lane runs its task there. Any other runs its arguments as a command. */
void part_begin(struct part *part, struct lane *lanes, const struct buffer *request,
                size_t output_limit);
/* Call it after part_begin. A case has no leader until then. */
void part_await_case(struct part *part, const struct buffer *request);
void part_list_watched(const struct part *part, struct pollfd watched[WATCHED_PER_PART]);
/* Takes what has been written so far, and hears from the harness if the case has ended. */
void part_read(struct part *part);
/* Call it when the leader has ended. Returns whether a sequel has taken its place. */
bool part_go_on(struct part *part, int status);

bool part_overflowed(const struct part *part);
/* Call it once the part's processes are gone. It frees the part. */
void part_describe(struct part *part, struct buffer *reply);

#endif
