/* The supervisor: the one trusted process in a jail.
 *
 *     supervisor (PID 1)
 *       |- a command, such as gcc
 *       |- harness under the sanitizers -- forks --> a case
 *       |- harness under valgrind ------- forks --> a case
 *       `- other harnesses, which protocol/harnesses.ts lists
 *
 * It reads a request from stdin, carries it out, and writes one reply to stdout.
 * One job runs at a time, and when it ends so does every process, file and
 * segment that it made. When stdin closes the supervisor exits, and the kernel
 * ends the rest of the jail.
 *
 * Student code has the same user id. It cannot signal the supervisor, because
 * the kernel drops signals that PID 1 has no handler for: never install one.
 * It cannot reach its memory or descriptors, because it is not dumpable.
 *
 * Usage: supervisor [PROCESS_LIMIT], for an engine that has no limit of its own. */
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include "fault.h"
#include "frame.h"
#include "job.h"
#include "lanes.h"
#include "workspace.h"

#define OPEN_FILES 256
#define FROZEN_VALGRIND "/opt/pointerlab/valgrind.image"
/* Ends a jail whose host vanished without closing the stream. */
#define ABANDONED_AFTER_MS (30 * 60 * 1000)

static void set_limit(int resource, rlim_t value)
{
    require(setrlimit(resource, &(struct rlimit){value, value}) == 0, "set a resource limit");
}

static void greet(void)
{
    struct buffer greeting = {0};
    frame_add_text(&greeting, "gcc", GCC_VERSION);
    frame_add_text(&greeting, "valgrind", VALGRIND_VERSION);
    frame_add_number(&greeting, "frozen", access(FROZEN_VALGRIND, R_OK) == 0);
    frame_send(&greeting);
    buffer_free(&greeting);
}

static bool await_request(struct buffer *request)
{
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    return poll(&input, 1, ABANDONED_AFTER_MS) > 0 && frame_receive(request);
}

static void carry_out(struct lane *lanes, struct buffer *request, struct buffer *reply)
{
    if (strcmp(frame_field(request, "do").value, "lane") == 0) {
        lane_define(lanes, request);
    } else {
        job_run(lanes, request, reply);
    }
}

int main(int argc, char **argv)
{
    /* Anywhere else, clearing up after a job would end every process of this user. */
    if (getpid() != 1) {
        errx(70, "runs only as PID 1 of a jail");
    }
    require(prctl(PR_SET_DUMPABLE, 0) == 0, "become undumpable");
    require(chdir(WORKSPACE) == 0, "enter the workspace");
    for (int inherited = STDERR_FILENO + 1; inherited < OPEN_FILES; inherited++) {
        close(inherited);
    }
    set_limit(RLIMIT_CORE, 0);
    set_limit(RLIMIT_MSGQUEUE, 0);
    set_limit(RLIMIT_NOFILE, OPEN_FILES);
    if (argc > 1) {
        set_limit(RLIMIT_NPROC, atol(argv[1]));
    }
    greet();

    struct lane lanes[LANE_COUNT] = {0};
    struct buffer request;
    while (await_request(&request)) {
        struct buffer reply = {0};
        carry_out(lanes, &request, &reply);
        frame_send(&reply);
        buffer_free(&request);
        buffer_free(&reply);
    }
    return 0;
}
