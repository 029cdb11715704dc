#include "job.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "fault.h"
#include "part.h"
#include "processes.h"
#include "workspace.h"

#define TICK_MS 10
/* Most jobs are over by then, and are spared the cost of being measured. */
#define FIRST_TICK_MS 50
/* How long a case that ran out of time gets to tell where it was. */
#define LAST_WORDS_MS 1000
#define MOST_PARTS 4

static const char *const PART_NAMES[MOST_PARTS] = {"first", "second", "third", "fourth"};

struct job {
    struct lane *lanes;
    const struct buffer *request;
    struct part parts[MOST_PARTS];
    int part_count;
    /* Readable when a child has ended. */
    int endings;
    /* The first limit that the job reached, or NULL. */
    const char *limit;
    long started_at;
    long reaped_cpu_ms;
    long asleep_ms;
};

static long now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

/* The signal is blocked, and not handled. main.c says why. */
static int watch_for_endings(void)
{
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGCHLD);
    sigprocmask(SIG_BLOCK, &signals, NULL);
    int endings = signalfd(-1, &signals, SFD_NONBLOCK | SFD_CLOEXEC);
    require(endings >= 0, "watch for endings");
    return endings;
}

static void begin(struct job *job)
{
    struct buffer requests[MOST_PARTS];
    while (job->part_count < MOST_PARTS && frame_has(job->request, PART_NAMES[job->part_count])) {
        requests[job->part_count] = frame_within(job->request, PART_NAMES[job->part_count]);
        if (frame_has(&requests[job->part_count], "lane")) {
            lanes_await(job->lanes);
        }
        job->part_count++;
    }
    size_t output_limit = frame_number(job->request, "outputBytes");
    for (int index = 0; index < job->part_count; index++) {
        part_begin(&job->parts[index], job->lanes, &requests[index], output_limit);
    }
    for (int index = 0; index < job->part_count; index++) {
        part_await_case(&job->parts[index], &requests[index]);
    }
    for (int index = 0; index < job->part_count; index++) {
        if (job->parts[index].lane != NULL) {
            lane_release(job->parts[index].lane);
        }
    }
    job->started_at = now_ms();
}

static bool any_part(const struct job *job, bool (*is_so)(const struct part *))
{
    for (int index = 0; index < job->part_count; index++) {
        if (is_so(&job->parts[index])) {
            return true;
        }
    }
    return false;
}

static bool is_running(const struct part *part)
{
    return !part->ended;
}

static void reap(struct job *job)
{
    int status;
    struct rusage usage;
    for (pid_t ended; (ended = wait4(-1, &status, WNOHANG | __WALL, &usage)) > 0;) {
        struct lane *lane = lane_with_harness(job->lanes, ended);
        if (lane != NULL) {
            lane->harness = 0;
            continue;
        }
        job->reaped_cpu_ms += cpu_ms_of(&usage);
        for (struct part *part = job->parts; part < job->parts + job->part_count; part++) {
            if (ended == part->leader && !part_go_on(part, status)) {
                part->ended = true;
                part->status = status;
                part->cpu_ms = job->reaped_cpu_ms;
            }
        }
    }
}

/* During a job the host can only call it off, with a byte or by ending its stream. The jail lasts
 * until that end, so the host chooses when the engine spends its time on removing it. */
static _Noreturn void halt(struct job *job)
{
    processes_end(job->lanes);
    for (char ignored; read(STDIN_FILENO, &ignored, 1) > 0;) {
    }
    exit(0);
}

static void wait_for_activity(struct job *job)
{
    struct pollfd watched[2 + MOST_PARTS * WATCHED_PER_PART] = {
        {.fd = STDIN_FILENO, .events = POLLIN},
        {.fd = job->endings, .events = POLLIN},
    };
    for (int index = 0; index < job->part_count; index++) {
        part_list_watched(&job->parts[index], &watched[2 + index * WATCHED_PER_PART]);
    }
    poll(watched, 2 + job->part_count * WATCHED_PER_PART, TICK_MS);
    if (watched[0].revents != 0) {
        halt(job);
    }
    struct signalfd_siginfo ending;
    while (read(job->endings, &ending, sizeof ending) > 0) {
    }
    for (int index = 0; index < job->part_count; index++) {
        part_read(&job->parts[index]);
    }
    reap(job);
}

static const char *output_limit_reached(const struct job *job)
{
    if (any_part(job, part_overflowed)) {
        return "output";
    }
    return workspace_is_full() ? "disk" : NULL;
}

static const char *limit_reached(struct job *job)
{
    long memory_limit = frame_number(job->request, "memoryBytes");
    struct usage usage = processes_measure(job->lanes, memory_limit);
    /* Counted in ticks, not by the clock: while the supervisor itself waits
     * for a core, a job that is blocked on a full pipe is not to blame. */
    job->asleep_ms += usage.active ? 0 : TICK_MS;

    if (usage.memory_bytes > memory_limit || workspace_memory_bytes() > memory_limit) {
        return "memory";
    }
    if (job->reaped_cpu_ms + usage.cpu_ms > frame_number(job->request, "cpuMs")) {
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
    long next_tick = job->started_at + FIRST_TICK_MS;
    while (any_part(job, is_running) && job->limit == NULL) {
        wait_for_activity(job);
        if (any_part(job, is_running) && now_ms() >= next_tick) {
            lanes_resume(job->lanes);
            job->limit = limit_reached(job);
            next_tick = now_ms() + TICK_MS;
        }
    }
}

/* Both checkers answer SIGABRT with a stack trace, which shows where the case was stuck. */
static void ask_where_it_is(struct job *job, const struct part *part)
{
    long deadline = now_ms() + LAST_WORDS_MS;
    long memory_limit = frame_number(job->request, "memoryBytes");
    kill(part->leader, SIGABRT);
    while (!part->ended && now_ms() < deadline &&
           processes_measure(job->lanes, memory_limit).memory_bytes <= memory_limit) {
        wait_for_activity(job);
    }
}

static void describe(struct job *job, struct buffer *reply)
{
    for (int index = 0; index < job->part_count; index++) {
        struct buffer description = {0};
        part_describe(&job->parts[index], &description);
        frame_add(reply, PART_NAMES[index], description.bytes, description.length);
        buffer_free(&description);
    }
    const char *limit = job->limit != NULL ? job->limit : output_limit_reached(job);
    if (limit != NULL) {
        frame_add_text(reply, "limit", limit);
    }
}

void job_run(struct lane *lanes, const struct buffer *request, struct buffer *reply)
{
    struct job job = {.lanes = lanes, .request = request, .endings = watch_for_endings()};
    workspace_fill(request);
    begin(&job);
    watch(&job);
    /* Parts that reach a limit together are run again apart, and can be asked then. */
    if (job.part_count == 1 && job.parts[0].lane != NULL && !job.parts[0].ended) {
        ask_where_it_is(&job, &job.parts[0]);
    }
    processes_end(lanes);
    close(job.endings);
    workspace_collect(request, reply);
    describe(&job, reply);
    frame_add_number(reply, "segmentsLeft", workspace_clear());
}
