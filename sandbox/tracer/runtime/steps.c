/* Follows calls, lines and accesses. ../instrument.ts inserts the calls to these. */
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>

#include "marks.h"
#include "tracer.h"

#define INLINE static inline __attribute__((always_inline))
#define LARGEST_FILE_BYTES (8 * 1024 * 1024)
/* A case has 8 MiB, and the hooks make a small frame half as large again. */
#define STACK_BYTES (12 * 1024 * 1024)

static struct call calls[REMEMBERED_CALLS];
volatile struct tracer tracer = {.calls = calls};
struct guarded_locals newest_locals;
/* Other threads, and the children of a fork, run unobserved. */
static void *followed_thread;

INLINE bool is_followed(void)
{
    return __builtin_thread_pointer() == followed_thread;
}

INLINE struct call *innermost(void)
{
    return &calls[(unsigned long)(tracer.depth - 1) % REMEMBERED_CALLS];
}

INLINE void stop(enum reason reason)
{
    finish_unset_store();
    tracer.reason = reason;
    __asm__ volatile("int3; nop" ::: "memory");
    tracer.reason = STOP_NONE;
}

/* A longjmp leaves calls without returning from them. */
INLINE bool is_running(long frame)
{
    while (tracer.depth > 0 && innermost()->frame < frame) {
        tracer.depth--;
    }
    return tracer.depth > 0 && innermost()->frame == frame;
}

long current_line(void)
{
    return tracer.depth > 0 && is_followed() ? innermost()->line : 0;
}

void stop_for_unset(long address, long size)
{
    if (is_followed()) {
        tracer.address = address;
        tracer.size = size;
        stop(STOP_UNSET);
    }
}

HOOK void __pointerlab_enter(long line)
{
    static long serial;
    if (is_followed()) {
        tracer.depth++;
        struct call *call = innermost();
        call->frame = CALLERS_FRAME;
        call->serial = ++serial;
        call->line = line;
        call->position = -1;
        call->has_returned = false;
        call->guarded_locals = newest_locals.frame == call->frame ? newest_locals.address : 0;
        newest_locals.frame = 0;
    }
}

HOOK void __pointerlab_line(long line)
{
    if (!is_followed() || !is_running(CALLERS_FRAME)) {
        return;
    }
    struct call *call = innermost();
    unsigned long position = (long)__builtin_return_address(0);
    bool is_new = line != call->line || position <= (unsigned long)call->position;
    call->line = line;
    call->position = position;
    if (is_new) {
        tracer.load_count = 0;
    }
    if (is_new && tracer.stops_at_lines && !tracer.bad_array) {
        stop(STOP_LINE);
    }
}

HOOK void __pointerlab_returning(long line)
{
    if (!is_followed() || !is_running(CALLERS_FRAME) || innermost()->has_returned) {
        return;
    }
    innermost()->has_returned = true;
    innermost()->line = line;
    if (tracer.stops_at_lines || (tracer.depth == 1 && tracer.stops_at_last_returns)) {
        stop(STOP_RETURN);
    }
}

HOOK void __pointerlab_leave(void)
{
    if (is_followed() && is_running(CALLERS_FRAME)) {
        tracer.depth--;
        tracer.size = 0;
    }
}

HOOK void __pointerlab_returned(long value)
{
    if (is_followed() && tracer.depth == 0 && tracer.stops_at_last_returns) {
        tracer.returned = value;
        stop(STOP_RETURNED);
    }
}

HOOK void __pointerlab_access(long address, long manner)
{
    if (!is_followed()) {
        return;
    }
    long size = manner & SIZE_MASK;
    tracer.address = address;
    tracer.size = size;
    tracer.is_write = (manner & WRITES) != 0;
    if (tracer.bad_array) {
        stop(STOP_INDEX);
    }
    /* Only a wild pointer leads into the marks, and the processor would let it. */
    if ((unsigned long)address / MARKS_START == 1) {
        stop(STOP_BAD_POINTER);
    }
    if (manner & ONLY_ANNOUNCED) {
        return;
    }
    if (size == sizeof(void *) && !(manner & WRITES)) {
        tracer.loads[(unsigned long)tracer.load_count++ % REMEMBERED_LOADS] = address;
    }
}

/* What gcc passes to its checks for undefined behaviour. */
struct source_location {
    const char *file;
    unsigned line;
    unsigned column;
};

struct type_descriptor {
    unsigned short kind;
    unsigned short width;
    char name[];
};

struct bad_index {
    struct source_location location;
    struct type_descriptor *array;
    struct type_descriptor *index;
};

/* gcc does not say which array it was. The access that follows shows that. */
void __pointerlab_out_of_bounds(const struct bad_index *check, long index)
{
    if (is_followed() && !tracer.bad_array) {
        bool is_signed_int = check->index->width == (5 << 1 | 1);
        tracer.bad_index = is_signed_int ? (int)index : index;
        tracer.bad_array = check->array->name;
    }
}

void __pointerlab_type_mismatch(const void *check, long address)
{
    (void)check;
    if (is_followed()) {
        tracer.address = address;
        stop(STOP_BAD_POINTER);
    }
}

/* Grading ends a case at a signed overflow, so that is the moment to draw. */
void __pointerlab_overflow(void)
{
    if (is_followed()) {
        stop(STOP_OVERFLOW);
    }
}

/* A driver is built for grading, where a null or misaligned pointer ends the case. */
void __wrap___ubsan_handle_type_mismatch_v1_abort(const void *check, long address)
{
    __pointerlab_type_mismatch(check, address);
    abort();
}

void __asan_set_error_report_callback(void (*callback)(const char *));

static void on_report(const char *report)
{
    if (is_followed()) {
        tracer.report = report;
        stop(STOP_REPORT);
    }
}

static void stop_following(void)
{
    followed_thread = NULL;
}

/* The supervisor's own limit would end gdb too, and with it the last picture. */
static void limit_processor_time(long milliseconds)
{
    timer_t timer;
    struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGXCPU};
    struct itimerspec delay = {.it_value = {milliseconds / 1000, milliseconds % 1000 * 1000000}};
    timer_create(CLOCK_PROCESS_CPUTIME_ID, &event, &timer);
    timer_settime(timer, 0, &delay, NULL);
}

__attribute__((constructor(101))) static void start(void)
{
    followed_thread = __builtin_thread_pointer();
    pthread_atfork(NULL, NULL, stop_following);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){LARGEST_FILE_BYTES, LARGEST_FILE_BYTES});
    setrlimit(RLIMIT_STACK, &(struct rlimit){STACK_BYTES, STACK_BYTES});
    limit_processor_time(atol(getenv(CPU_MS_VARIABLE)));
    __asan_set_error_report_callback(on_report);
    stop(STOP_START);
}

__attribute__((destructor(101))) static void finish(void)
{
    if (is_followed()) {
        stop(STOP_EXIT);
    }
}
