#include "lanes.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "confine.h"
#include "fault.h"

static void start(struct lane *lane)
{
    int control[2];
    int checker[2];
    /* Sockets, because a pipe can be opened again through /proc and drained. */
    require(socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, control) == 0, "socketpair");
    require(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, checker) == 0, "socketpair");
    fcntl(checker[0], F_SETFL, O_NONBLOCK);
    int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);

    /* Until it is ready, the harness writes its errors to the checker's stream. */
    int descriptors[] = {nothing, nothing, checker[1], control[1], checker[1]};
    struct field variable = frame_field(&lane->definition, "variable");
    struct launch launch = {
        .arguments = frame_arguments(&lane->definition),
        .descriptors = descriptors,
        .descriptor_count = sizeof descriptors / sizeof descriptors[0],
        .stack_bytes = frame_number(&lane->definition, "stackBytes"),
        .variable = variable.length > 0 ? strndup(variable.value, variable.length) : NULL,
    };
    lane->harness = launch_confined(&launch);
    lane->ready = false;
    lane->control = control[0];
    lane->checker = checker[0];
    free(launch.arguments);
    free(launch.variable);
    close(nothing);
    close(control[1]);
    close(checker[1]);
}

static void restart(struct lane *lane)
{
    if (lane->harness > 0) {
        kill(lane->harness, SIGKILL);
        waitpid(lane->harness, NULL, 0);
    }
    close(lane->control);
    close(lane->checker);
    start(lane);
}

static bool await_event(const struct lane *lane, enum event_kind kind, struct event *event)
{
    while (recv(lane->control, event, sizeof *event, 0) == sizeof *event) {
        if (event->kind == (int)kind) {
            return true;
        }
    }
    return false;
}

static void make_ready(struct lane *lane)
{
    struct event event;
    if (lane->harness > 0 && (lane->ready || await_event(lane, EVENT_READY, &event))) {
        lane->ready = true;
        return;
    }
    restart(lane);
    lane->ready = await_event(lane, EVENT_READY, &event);
    if (!lane->ready) {
        char reason[4096] = "";
        ssize_t length = read(lane->checker, reason, sizeof reason - 1);
        errx(70, "a checker did not start: %s", length > 0 ? reason : "it gave no reason");
    }
}

static void discard_checker_output(const struct lane *lane)
{
    char chunk[4096];
    while (read(lane->checker, chunk, sizeof chunk) > 0) {
    }
}

struct lane *lane_requested(struct lane *lanes, const struct buffer *request)
{
    long index = frame_number(request, "lane");
    require(index >= 0 && index < LANE_COUNT, "find the lane");
    return &lanes[index];
}

void lane_define(struct lane *lanes, struct buffer *request)
{
    struct lane *lane = lane_requested(lanes, request);
    lane->definition = *request;
    *request = (struct buffer){0};
    start(lane);
}

struct lane *lane_with_harness(struct lane *lanes, pid_t process)
{
    for (int index = 0; index < LANE_COUNT; index++) {
        if (lanes[index].harness == process) {
            return &lanes[index];
        }
    }
    return NULL;
}

void lanes_resume(const struct lane *lanes)
{
    for (int index = 0; index < LANE_COUNT; index++) {
        if (lanes[index].harness > 0) {
            kill(lanes[index].harness, SIGCONT);
        }
    }
}

void lanes_await(struct lane *lanes)
{
    for (int index = 0; index < LANE_COUNT; index++) {
        if (lanes[index].definition.length > 0) {
            make_ready(&lanes[index]);
        }
    }
}

void lane_begin(struct lane *lane, struct field task, const int *streams)
{
    discard_checker_output(lane);
    /* If the harness has died, lane_await_case finds out. */
    if (!send_task(lane->control, task.value, task.length, streams)) {
        shutdown(lane->control, SHUT_RDWR);
    }
}

pid_t lane_await_case(struct lane *lane, struct field task, const int *streams)
{
    struct event event;
    if (await_event(lane, EVENT_STARTED, &event)) {
        return event.value;
    }
    restart(lane);
    make_ready(lane);
    lane_begin(lane, task, streams);
    if (!await_event(lane, EVENT_STARTED, &event)) {
        errx(70, "a checker would not take a case");
    }
    return event.value;
}

void lane_release(const struct lane *lane)
{
    send(lane->control, "", 1, MSG_NOSIGNAL);
}
