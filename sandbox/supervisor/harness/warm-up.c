/* Valgrind translates code the first time it runs, and a forked case inherits the
 * translations. Running the usual library calls and a sample case once, while the
 * jail still waits in the pool, saves each case from doing it again. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <valgrind/valgrind.h>

#include "runtime.h"

static int compare_bytes(const void *left, const void *right)
{
    return *(const char *)left - *(const char *)right;
}

static void warm_up_streams(void)
{
    char text[64];
    int integer;
    double real;
    unsigned long wide;
    FILE *nothing = fopen("/dev/null", "r+");
    setvbuf(nothing, NULL, _IOLBF, 0);
    fprintf(nothing, "%d %5ld %zu %s %c %.2f %g\n", -12, 3L, sizeof text, "text", 'c', 1.5, 0.1);
    fputs("text\n", nothing);
    fputc('\n', nothing);
    if (fscanf(nothing, "%d", &integer) == EOF && fgets(text, sizeof text, nothing) == NULL) {
        sscanf("-12 1.5 text 9f", "%d %lf %63s %lx", &integer, &real, text, &wide);
    }
    fclose(nothing);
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
static void warm_up_task(void)
{
    task_run("0123456789abcdef01234567 case 1 0123456789abcdef", "/opt/pointerlab/warm-up.so");
    task_forget();
    allocations_forget();
}

void warm_up(void)
{
    if (!RUNNING_ON_VALGRIND) {
        return;
    }
    warm_up_streams();
    warm_up_heap();
    warm_up_task();
}
