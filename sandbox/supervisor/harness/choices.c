/* Runs one case many times, for a program that was built with many edits in it. At each site the
 * program asks which option to take, and 0 is the code as its author wrote it.
 *
 * The file .choices starts "STEPS CPU_US OUTPUT_BYTES TOTAL_CPU_US HEAP_FILL", and then has a line
 * for each run, "COUNT SITE OPTION SITE OPTION...". For each run, stdout gets a line,
 * "STATUS STEPS CPU_US FAULTS LEAKED OUTPUT RECORDS SITES", and then three blocks of those last
 * three lengths. sandbox/run/choices.ts is the other side. */
#include <fcntl.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/sendfile.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>
#include <valgrind/memcheck.h>

#include "../fault.h"
#include "runtime.h"

#define MOST_SITES 8192
#define MOST_CHOSEN 64
#define MILLION 1000000
/* For a run that waits for something, and so uses no processor time. */
#define WALL_SECONDS 3

/* What a run leaves for its parent. */
struct trail {
    long steps;
    int faults;
    int leaked;
    char reached[MOST_SITES];
};

struct limits {
    long steps;
    long cpu_us;
    long output_bytes;
    long total_cpu_us;
};

static struct trail *trail;
static struct limits limits;
static int chosen_count;
static struct {
    int site;
    int option;
} chosen[MOST_CHOSEN];

int __pointerlab_option;

static _Noreturn void give_up(void)
{
    trail->faults = 1;
    _exit(1);
}

/* Counting steps ends an endless loop far sooner than a timer can. */
int __pointerlab_choose(int site)
{
    if (++trail->steps > limits.steps) {
        give_up();
    }
    trail->reached[site] = 1;
    for (int index = 0; index < chosen_count; index++) {
        if (chosen[index].site == site) {
            return __pointerlab_option = chosen[index].option;
        }
    }
    return 0;
}

#ifdef WITH_SANITIZERS
/* Nobody will read the report, and writing it takes longer than a hundred runs. */
void __asan_on_error(void)
{
    if (trail != NULL) {
        give_up();
    }
}
#endif

void choices_end(void)
{
    if (trail != NULL && RUNNING_ON_VALGRIND) {
        trail->faults = VALGRIND_COUNT_ERRORS;
        VALGRIND_DO_ADDED_LEAK_CHECK;
        trail->leaked = (int)VALGRIND_COUNT_ERRORS > trail->faults;
    }
}

static bool read_choice(char **text)
{
    char *end;
    chosen_count = strtol(*text, &end, 10);
    if (end == *text || chosen_count > MOST_CHOSEN) {
        return false;
    }
    for (int index = 0; index < chosen_count; index++) {
        chosen[index].site = strtol(end, &end, 10);
        chosen[index].option = strtol(end, &end, 10);
    }
    *text = end;
    return true;
}

static int open_scratch(void)
{
    int file = open("/tmp/.scratch", O_RDWR | O_CREAT | O_EXCL, 0600);
    require(file >= 0 && unlink("/tmp/.scratch") == 0, "make a scratch file");
    return file;
}

static void become_run(int output, int records)
{
    dup2(output, STDOUT_FILENO);
    dup2(records, RECORDS_DESCRIPTOR);
    close(output);
    close(records);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){limits.output_bytes, limits.output_bytes});
    struct timeval cpu = {limits.cpu_us / MILLION, limits.cpu_us % MILLION};
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value = cpu}, NULL);
    alarm(WALL_SECONDS);
}

static void pass_on(int file, off_t length)
{
    for (off_t sent = 0; sent < length;) {
        require(sendfile(STDOUT_FILENO, file, &sent, length - sent) > 0, "pass on the output");
    }
    if (length > 0) {
        require(ftruncate(file, 0) == 0, "empty a scratch file");
        lseek(file, 0, SEEK_SET);
    }
}

/* Returns the processor time that the run took. */
static long report_run(pid_t run, int output, int records)
{
    int status;
    struct rusage usage;
    require(wait4(run, &status, 0, &usage) == run, "wait");
    long cpu_us = (usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) * MILLION +
                  usage.ru_utime.tv_usec + usage.ru_stime.tv_usec;
    off_t printed = lseek(output, 0, SEEK_END);
    off_t recorded = lseek(records, 0, SEEK_END);
    int sites = chosen_count == 0 ? MOST_SITES : 0;
    char line[160];
    int length = snprintf(line, sizeof line, "%d %ld %ld %d %d %ld %ld %d\n",
                          WIFEXITED(status) ? WEXITSTATUS(status) : -1, trail->steps, cpu_us,
                          trail->faults, trail->leaked, printed, recorded, sites);
    write(STDOUT_FILENO, line, length);
    pass_on(output, printed);
    pass_on(records, recorded);
    write(STDOUT_FILENO, trail->reached, sites);
    memset(trail, 0, sizeof *trail);
    return cpu_us;
}

/* Mapped and not allocated, so that a run starts with an empty heap. It ends with a NUL. */
static char *map_choices(void)
{
    int file = open("/tmp/.choices", O_RDONLY);
    char *text = mmap(NULL, lseek(file, 0, SEEK_END), PROT_READ, MAP_PRIVATE, file, 0);
    require(text != MAP_FAILED, "read the choices");
    close(file);
    return text;
}

void choices_begin(void)
{
    char *text = map_choices();
    limits.steps = strtol(text, &text, 10);
    limits.cpu_us = strtol(text, &text, 10);
    limits.output_bytes = strtol(text, &text, 10);
    limits.total_cpu_us = strtol(text, &text, 10);
    mallopt(M_PERTURB, strtol(text, &text, 10));
    trail = mmap(NULL, sizeof *trail, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    require(trail != MAP_FAILED, "share memory");

    static char buffer[BUFSIZ];
    setvbuf(stdout, buffer, _IOFBF, sizeof buffer);
    int nothing = open("/dev/null", O_WRONLY);
    dup2(nothing, STDERR_FILENO);
    close(nothing);
    atexit(choices_end);

    int output = open_scratch();
    int records = open_scratch();
    for (long spent = 0; spent < limits.total_cpu_us && read_choice(&text);) {
        lseek(STDIN_FILENO, 0, SEEK_SET);
        pid_t run = fork();
        require(run >= 0, "fork");
        if (run == 0) {
            become_run(output, records);
            return;
        }
        spent += report_run(run, output, records);
    }
    _exit(0);
}
