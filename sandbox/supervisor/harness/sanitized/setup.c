/* Sets the sanitizers up, and keeps their reports where the supervisor reads them. */
#include <fcntl.h>
#include <pthread.h>
#include <sanitizer/asan_interface.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "../../control.h"
#include "../runtime.h"

/* Leaks are left to valgrind: the sanitizer's scan needs ptrace. An error ends in a signal,
 * which a program cannot pass off as its own exit status, even if it has lost the report. */
#define SHARED_OPTIONS "detect_leaks=0:abort_on_error=1:handle_abort=1:handle_sigill=1:color=never:"

/* The wide red zones are for an index that is a whole row out. */
const char *__asan_default_options(void)
{
    return SHARED_OPTIONS "detect_stack_use_after_return=1:allocator_may_return_null=1:"
                          "quarantine_size_mb=32:print_legend=0:redzone=128";
}

const char *__ubsan_default_options(void)
{
    return SHARED_OPTIONS "print_stacktrace=1";
}

/* The sanitizers forget their descriptor at each fork, and may close it, so they get a copy. */
static void direct_reports(void)
{
    long copy = fcntl(SANITIZER_DESCRIPTOR, F_DUPFD, SANITIZER_DESCRIPTOR);
    __sanitizer_set_report_fd((void *)copy);
}

/* UBSan starts up at its first report, and points reports at stderr as it does. */
void __ubsan_on_report(void)
{
    direct_reports();
}

static FILE *standard_output;

/* Not fflush: the fault may have come from inside stdio, with the stream locked. */
void flush_last_words(void)
{
    char *start = standard_output->_IO_write_base;
    syscall(SYS_write, STDOUT_FILENO, start, standard_output->_IO_write_ptr - start);
    standard_output->_IO_write_ptr = start;
}

/* What gcc calls to get a frame of the smallest size, and of the largest, ten sizes on. */
uintptr_t __asan_stack_malloc_0(uintptr_t size);
uintptr_t __asan_stack_malloc_10(uintptr_t size);
void __asan_stack_free_0(uintptr_t frame, uintptr_t size);
void __asan_stack_free_10(uintptr_t frame, uintptr_t size);

#define SMALLEST_FRAME 64
#define LARGEST_FRAME 65536

/* ASan keeps local arrays in frames of its own, in a region for each size, and leaves those that
 * it has not handed out yet open. An index that jumps a frame's red zone would land there unseen.
 * This runs before main, while no frame is in use. */
__attribute__((constructor)) static void poison_unused_frames(void)
{
    uintptr_t first = __asan_stack_malloc_0(SMALLEST_FRAME);
    uintptr_t last = __asan_stack_malloc_10(LARGEST_FRAME);
    if (first != 0 && last > first) {
        __asan_stack_free_0(first, SMALLEST_FRAME);
        __asan_stack_free_10(last, LARGEST_FRAME);
        __asan_unpoison_memory_region((void *)first, SMALLEST_FRAME);
        __asan_unpoison_memory_region((void *)last, LARGEST_FRAME);
        __asan_poison_memory_region((void *)first, (last - first) / 10 * 11 - LARGEST_FRAME);
    }
}

void connect_checker(void)
{
    dup2(CHECKER_DESCRIPTOR, SANITIZER_DESCRIPTOR);
    close(CHECKER_DESCRIPTOR);
    pthread_atfork(NULL, NULL, direct_reports);
    standard_output = stdout;
    __sanitizer_set_death_callback(flush_last_words);
}

/* None of them concerns the sanitizers. */
void apply_options(const char *options, const char *tag)
{
    (void)options;
    (void)tag;
}
