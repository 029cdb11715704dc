#include "part.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "confine.h"
#include "fault.h"

#define CHECKER_OUTPUT_BYTES (1024 * 1024)
#define COMMAND_STACK_BYTES (64L * 1024 * 1024)

static const char *const CAPTURE_NAMES[] = {"stdout", "stderr", "records", "checker"};

/* A sealed file, so that input can be rewound and ends as it does after "< file". */
static int open_input(struct field input)
{
    int file = memfd_create("stdin", MFD_CLOEXEC | MFD_ALLOW_SEALING);
    require(file >= 0, "hold the input");
    write_all(file, input.value, input.length);
    lseek(file, 0, SEEK_SET);
    fcntl(file, F_ADD_SEALS, F_SEAL_WRITE | F_SEAL_GROW | F_SEAL_SHRINK);
    return file;
}

static void open_outputs(struct part *part, size_t limit)
{
    for (int index = 0; index < CAPTURE_CHECKER; index++) {
        int ends[2];
        require(pipe2(ends, O_CLOEXEC) == 0, "pipe");
        fcntl(ends[0], F_SETFL, O_NONBLOCK);
        part->streams[STREAM_STDOUT + index] = ends[1];
        part->readers[index] = ends[0];
        part->captures[index] = (struct capture){.descriptor = ends[0], .limit = limit};
    }
}

static pid_t launch_command(const struct buffer *request, const int *streams)
{
    struct launch launch = {
        .arguments = frame_arguments(request),
        .descriptors = streams,
        .descriptor_count = STREAM_RECORDS,
        .stack_bytes = COMMAND_STACK_BYTES,
        .is_debugger = frame_has(request, "debugger"),
    };
    pid_t leader = launch_confined(&launch);
    free(launch.arguments);
    return leader;
}

static void close_streams(const struct part *part)
{
    for (int index = 0; index < STREAM_COUNT; index++) {
        close(part->streams[index]);
    }
}

void part_begin(struct part *part, struct lane *lanes, const struct buffer *request,
                size_t output_limit)
{
    *part = (struct part){.streams[STREAM_STDIN] = open_input(frame_field(request, "stdin"))};
    open_outputs(part, output_limit);
    part->captures[CAPTURE_CHECKER] =
        (struct capture){.descriptor = -1, .limit = CHECKER_OUTPUT_BYTES};

    if (frame_has(request, "lane")) {
        part->lane = lane_requested(lanes, request);
        lane_begin(part->lane, frame_field(request, "task"), part->streams);
        return;
    }
    if (frame_has(request, "debugger")) {
        lanes_await(lanes);
    }
    part->leader = launch_command(request, part->streams);
    if (frame_has(request, "sequel")) {
        part->sequel = frame_within(request, "sequel");
    } else {
        close_streams(part);
    }
}

void part_await_case(struct part *part, const struct buffer *request)
{
    if (part->lane != NULL) {
        part->leader = lane_await_case(part->lane, frame_field(request, "task"), part->streams);
        part->captures[CAPTURE_CHECKER].descriptor = part->lane->checker;
        close_streams(part);
    }
}

bool part_go_on(struct part *part, int status)
{
    if (part->sequel.length == 0 || status != 0) {
        return false;
    }
    part->leader = launch_command(&part->sequel, part->streams);
    part->sequel = (struct buffer){0};
    close_streams(part);
    return true;
}

void part_list_watched(const struct part *part, struct pollfd watched[WATCHED_PER_PART])
{
    for (int index = 0; index < CAPTURE_COUNT; index++) {
        watched[index] = (struct pollfd){.fd = part->captures[index].descriptor, .events = POLLIN};
    }
    bool has_harness = part->lane != NULL && part->lane->harness > 0;
    watched[CAPTURE_COUNT].fd = has_harness ? part->lane->control : -1;
    watched[CAPTURE_COUNT].events = POLLIN;
}

/* Reads one chunk, and returns whether there may be more. */
static bool capture_some(struct capture *capture)
{
    if (capture->descriptor < 0) {
        return false;
    }
    char chunk[65536];
    ssize_t length = read(capture->descriptor, chunk, sizeof chunk);
    if (length <= 0) {
        if (length == 0 || errno != EAGAIN) {
            capture->descriptor = -1;
        }
        return false;
    }
    size_t room = capture->limit - capture->kept.length;
    capture->overflowed |= (size_t)length > room;
    buffer_append(&capture->kept, chunk, (size_t)length > room ? room : (size_t)length);
    return true;
}

void part_read(struct part *part)
{
    for (int index = 0; index < CAPTURE_COUNT; index++) {
        capture_some(&part->captures[index]);
    }
    struct event event;
    if (part->lane != NULL &&
        recv(part->lane->control, &event, sizeof event, MSG_DONTWAIT) == sizeof event) {
        part->ended = true;
        part->status = event.value;
        part->cpu_ms = event.cpu_ms;
    }
}

bool part_overflowed(const struct part *part)
{
    for (int index = 0; index < CAPTURE_CHECKER; index++) {
        if (part->captures[index].overflowed) {
            return true;
        }
    }
    return false;
}

void part_describe(struct part *part, struct buffer *reply)
{
    if (part->sequel.length > 0) {
        close_streams(part);
    }
    for (int index = 0; index < CAPTURE_COUNT; index++) {
        struct capture *capture = &part->captures[index];
        while (capture_some(capture)) {
        }
        frame_add(reply, CAPTURE_NAMES[index], capture->kept.bytes, capture->kept.length);
        buffer_free(&capture->kept);
    }
    for (int index = 0; index < CAPTURE_CHECKER; index++) {
        close(part->readers[index]);
    }
    if (WIFSIGNALED(part->status)) {
        frame_add_number(reply, "signal", WTERMSIG(part->status));
    } else {
        frame_add_number(reply, "exitCode", WEXITSTATUS(part->status));
    }
    frame_add_number(reply, "cpuMs", part->cpu_ms);
}
