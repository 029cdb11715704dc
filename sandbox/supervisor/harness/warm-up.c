/* Valgrind translates code the first time it runs, and a forked case inherits the
 * translations. Running the usual library calls and a sample case once, before
 * there is a submission, saves each case from doing it again. */
#include <stdlib.h>
#include <string.h>
#include <valgrind/valgrind.h>

#include "runtime.h"

static int compare_bytes(const void *left, const void *right)
{
    return *(const char *)left - *(const char *)right;
}

static void warm_up_heap(void)
{
    char *text = realloc(calloc(4, 4), 32);
    char *copy = strdup(strcpy(text, "some text"));
    memmove(text, memcpy(memset(text, 0, 32), copy, 4), 4);
    qsort(copy, strlen(copy), 1, compare_bytes);
    free(copy);
    free(text);
}

/* The records descriptor is not open yet, so what the case observes goes nowhere. */
static void warm_up_task(bool is_thorough)
{
    task_run("0123456789abcdef01234567 case 1 0123456789abcdef -",
             "/opt/pointerlab/warm-up-driver.so");
    task_run("0123456789abcdef01234567 main 0 0 -", "/opt/pointerlab/warm-up-program.so");
    if (is_thorough) {
        task_run("0123456789abcdef01234567 main 0 0 -", "/opt/pointerlab/warm-up-library.so");
    }
    task_forget();
    allocations_forget();
}

void warm_up(void (*rehearse)(void), bool is_thorough)
{
    if (!RUNNING_ON_VALGRIND) {
        return;
    }
    warm_up_heap();
    warm_up_task(is_thorough);
    rehearse();
    task_shorten_exit();
}
