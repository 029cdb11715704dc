#include "job.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "confine.h"
#include "fault.h"
#include "processes.h"
#include "workspace.h"

#define TICK_MS 10
/* How long a case that ran out of time gets to tell where it was. */
#define LAST_WORDS_MS 1000
#define CHECKER_OUTPUT_BYTES (1024 * 1024)
#define COMMAND_STACK_BYTES (64L * 1024 * 1024)

enum { CAPTURE_STDOUT, CAPTURE_STDERR, CAPTURE_RECORDS, CAPTURE_CHECKER, CAPTURE_COUNT };
static const char *const CAPTURE_NAMES[] = {"stdout", "stderr", "records", "checker"};

struct capture {
    /* -1 once the stream has ended. */
    int descriptor;
    struct buffer kept;
    size_t limit;
    bool overflowed;
};

struct job {
    struct lane *lanes;
    struct lane *lane;
    const struct buffer *request;
    pid_t leader;
    int streams[STREAM_COUNT];
    int readers[CAPTURE_CHECKER];
    struct capture captures[CAPTURE_COUNT];
    bool ended;
    int status;
    /* The first limit that the job reached, or NULL. */
    const char *limit;
    long started_at;
    long cpu_ms;
    long reaped_cpu_ms;
    long asleep_ms;
};

static long now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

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

static void open_streams(struct job *job)
{
    job->streams[STREAM_STDIN] = open_input(frame_field(job->request, "stdin"));
    for (int index = 0; index < CAPTURE_CHECKER; index++) {
        int ends[2];
        require(pipe2(ends, O_CLOEXEC) == 0, "pipe");
        fcntl(ends[0], F_SETFL, O_NONBLOCK);
        job->readers[index] = ends[0];
        job->streams[STREAM_STDOUT + index] = ends[1];
        job->captures[index].descriptor = ends[0];
        job->captures[index].limit = frame_number(job->request, "outputBytes");
    }
}

static void begin(struct job *job)
{
    struct capture *checker = &job->captures[CAPTURE_CHECKER];
    *checker = (struct capture){.descriptor = -1, .limit = CHECKER_OUTPUT_BYTES};
    if (job->lane != NULL) {
        struct field task = frame_field(job->request, "task");
        job->leader = lane_begin(job->lanes, job->lane, task, job->streams);
        checker->descriptor = job->lane->checker;
    } else {
        struct launch launch = {
            .arguments = frame_arguments(job->request),
            .descriptors = job->streams,
            .descriptor_count = STREAM_RECORDS,
            .stack_bytes = COMMAND_STACK_BYTES,
            .is_debugger = frame_number(job->request, "debugger") != 0,
        };
        if (launch.is_debugger) {
            lanes_await(job->lanes);
        }
        job->leader = launch_confined(&launch);
        free(launch.arguments);
    }
    for (int index = 0; index < STREAM_COUNT; index++) {
        close(job->streams[index]);
    }
    job->started_at = now_ms();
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

static void notice_endings(struct job *job)
{
    struct event event;
    if (job->lane != NULL &&
        recv(job->lane->control, &event, sizeof event, MSG_DONTWAIT) == sizeof event) {
        job->ended = true;
        job->status = event.value;
        job->cpu_ms = event.cpu_ms;
    }

    int status;
    struct rusage usage;
    for (pid_t ended; (ended = wait4(-1, &status, WNOHANG | __WALL, &usage)) > 0;) {
        struct lane *lane = lane_with_harness(job->lanes, ended);
        if (lane != NULL) {
            lane->harness = 0;
            continue;
        }
        job->reaped_cpu_ms += cpu_ms_of(&usage);
        if (ended == job->leader) {
            job->ended = true;
            job->status = status;
            job->cpu_ms = job->reaped_cpu_ms;
        }
    }
}

static void wait_for_activity(struct job *job)
{
    bool has_harness = job->lane != NULL && job->lane->harness > 0;
    /* A command's streams close just before it can be reaped, so look again soon. */
    bool closing = job->captures[CAPTURE_STDERR].descriptor < 0;
    struct pollfd watched[2 + CAPTURE_COUNT] = {
        {.fd = STDIN_FILENO, .events = POLLIN},
        {.fd = has_harness ? job->lane->control : -1, .events = POLLIN},
    };
    for (int index = 0; index < CAPTURE_COUNT; index++) {
        watched[2 + index].fd = job->captures[index].descriptor;
        watched[2 + index].events = POLLIN;
    }
    poll(watched, 2 + CAPTURE_COUNT, closing ? 1 : TICK_MS);

    /* The host sends nothing during a job, so this is the end of its stream. */
    if (watched[0].revents != 0) {
        exit(0);
    }
    for (int index = 0; index < CAPTURE_COUNT; index++) {
        capture_some(&job->captures[index]);
    }
    notice_endings(job);
}

static const char *output_limit_reached(const struct job *job)
{
    for (int index = 0; index < CAPTURE_CHECKER; index++) {
        if (job->captures[index].overflowed) {
            return "output";
        }
    }
    return workspace_is_full() ? "disk" : NULL;
}

static const char *limit_reached(struct job *job)
{
    long memory_limit = frame_number(job->request, "memoryBytes");
    struct usage usage = processes_measure(job->lanes, memory_limit);
    job->cpu_ms = job->reaped_cpu_ms + usage.cpu_ms;
    /* Counted in ticks, not by the clock: while the supervisor itself waits
     * for a core, a job that is blocked on a full pipe is not to blame. */
    job->asleep_ms += usage.active ? 0 : TICK_MS;

    if (usage.memory_bytes > memory_limit || workspace_memory_bytes() > memory_limit) {
        return "memory";
    }
    if (job->cpu_ms > frame_number(job->request, "cpuMs")) {
        return "cpu";
    }
    if (job->asleep_ms > frame_number(job->request, "asleepMs")) {
        return "asleep";
    }
    if (now_ms() - job->started_at > frame_number(job->request, "wallMs")) {
        return "wall";
    }
    return output_limit_reached(job);
}

static void watch(struct job *job)
{
    long next_tick = job->started_at + TICK_MS;
    while (!job->ended && job->limit == NULL) {
        wait_for_activity(job);
        if (!job->ended && now_ms() >= next_tick) {
            lanes_resume(job->lanes);
            job->limit = limit_reached(job);
            next_tick = now_ms() + TICK_MS;
        }
    }
}

/* Both checkers answer SIGABRT with a stack trace, which shows where the case was stuck. */
static void ask_where_it_is(struct job *job)
{
    long deadline = now_ms() + LAST_WORDS_MS;
    long memory_limit = frame_number(job->request, "memoryBytes");
    kill(job->leader, SIGABRT);
    while (!job->ended && now_ms() < deadline &&
           processes_measure(job->lanes, memory_limit).memory_bytes <= memory_limit) {
        wait_for_activity(job);
    }
}

static void describe(struct job *job, struct buffer *reply)
{
    for (int index = 0; index < CAPTURE_COUNT; index++) {
        struct capture *capture = &job->captures[index];
        while (capture_some(capture)) {
        }
        frame_add(reply, CAPTURE_NAMES[index], capture->kept.bytes, capture->kept.length);
        buffer_free(&capture->kept);
    }
    const char *limit = job->limit != NULL ? job->limit : output_limit_reached(job);
    if (limit != NULL) {
        frame_add_text(reply, "limit", limit);
    } else if (WIFSIGNALED(job->status)) {
        frame_add_number(reply, "signal", WTERMSIG(job->status));
    } else {
        frame_add_number(reply, "exitCode", WEXITSTATUS(job->status));
    }
    frame_add_number(reply, "cpuMs", job->cpu_ms);
}

void job_run(struct lane *lanes, struct lane *lane, const struct buffer *request,
             struct buffer *reply)
{
    struct job job = {.lanes = lanes, .lane = lane, .request = request};
    workspace_fill(request);
    open_streams(&job);
    begin(&job);
    watch(&job);
    if (lane != NULL && !job.ended) {
        ask_where_it_is(&job);
    }
    processes_end(lanes);

    describe(&job, reply);
    workspace_collect(request, reply);
    frame_add_number(reply, "segmentsLeft", workspace_clear());
    for (int index = 0; index < CAPTURE_CHECKER; index++) {
        close(job.readers[index]);
    }
}
