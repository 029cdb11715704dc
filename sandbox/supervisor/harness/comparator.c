/* Tries a comparator on the elements that qsort is about to be given. A comparator
 * can count its calls or print, so the trial runs in a child that nobody hears. */
#include <stdbool.h>
#include <stdlib.h>

typedef int comparator(const void *, const void *);

#ifdef WITH_SANITIZERS
#include <sanitizer/common_interface_defs.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "runtime.h"

#define MOST_TRIALS 3
#define MOST_ELEMENTS 12

/* Two elements that each claim to come first are left alone: that is how many
 * working comparators treat a tie. */
static const char *find_contradiction(const char *base, size_t count, size_t size,
                                      comparator *compare)
{
    bool ties[MOST_ELEMENTS][MOST_ELEMENTS];
    for (size_t left = 0; left < count; left++) {
        for (size_t right = 0; right < count; right++) {
            ties[left][right] =
                left == right || compare(base + left * size, base + right * size) == 0;
        }
    }
    for (size_t left = 0; left < count; left++) {
        for (size_t right = 0; right < count; right++) {
            if (ties[left][right] != ties[right][left]) {
                return "one-sided";
            }
            for (size_t middle = 0; middle < count; middle++) {
                bool left_ties = ties[left][middle] && ties[middle][left];
                bool right_ties = ties[middle][right] && ties[right][middle];
                if (left_ties && right_ties && !ties[left][right]) {
                    return "chain";
                }
            }
        }
    }
    return NULL;
}

static _Noreturn void try_in_silence(const void *base, size_t count, size_t size,
                                     comparator *compare)
{
    for (int descriptor = 0; descriptor < 256; descriptor++) {
        if (descriptor != RECORDS_DESCRIPTOR) {
            close(descriptor);
        }
    }
    const char *contradiction =
        find_contradiction(base, count < MOST_ELEMENTS ? count : MOST_ELEMENTS, size, compare);
    if (contradiction != NULL) {
        char place[256];
        /* It takes a return address, and so looks one byte back. */
        __sanitizer_symbolize_pc((char *)compare + 1, "%s:%l", place, sizeof place);
        record_begin("comparator");
        record_field(contradiction);
        record_field(place);
        record_end();
    }
    _exit(0);
}

/* A program that handles SIGCHLD would notice the child, so it gets no trial. */
static void try_comparator(const void *base, size_t count, size_t size, comparator *compare)
{
    static int trials;
    struct sigaction on_child;
    sigaction(SIGCHLD, NULL, &on_child);
    if (count < 2 || on_child.sa_handler != SIG_DFL || trials == MOST_TRIALS) {
        return;
    }
    trials++;
    pid_t child = fork();
    if (child == 0) {
        try_in_silence(base, count, size, compare);
    }
    if (child > 0) {
        waitpid(child, NULL, 0);
    }
}
#endif

void __wrap_qsort(void *base, size_t count, size_t size, comparator *compare)
{
#ifdef WITH_SANITIZERS
    try_comparator(base, count, size, compare);
#endif
    if (count > 0) {
        qsort(base, count, size, compare);
    }
}
