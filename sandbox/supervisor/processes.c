#include "processes.h"

#include <dirent.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "fault.h"

struct process {
    char state;
    long cpu_ticks;
    long threads;
    long resident_pages;
};

static bool read_text(const char *path, char *text, size_t size)
{
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return false;
    }
    ssize_t length = read(file, text, size - 1);
    close(file);
    text[length > 0 ? length : 0] = '\0';
    return length > 0;
}

static bool read_stat(const char *path, struct process *process)
{
    char text[1024];
    if (!read_text(path, text, sizeof text)) {
        return false;
    }
    /* The process chooses its own name, brackets and all, so start after the last one. */
    const char *fields = strrchr(text, ')');
    long user, system, children_user, children_system;
    if (fields == NULL || sscanf(fields,
                                 ") %c %*s %*s %*s %*s %*s %*s %*s %*s %*s %*s "
                                 "%ld %ld %ld %ld %*s %*s %ld %*s %*s %*s %ld",
                                 &process->state, &user, &system, &children_user, &children_system,
                                 &process->threads, &process->resident_pages) != 7) {
        return false;
    }
    process->cpu_ticks = user + system + children_user + children_system;
    return true;
}

/* Returns the next id above 1 in a /proc listing, or 0 at its end. */
static pid_t next_id(DIR *listing)
{
    for (struct dirent *entry; (entry = readdir(listing)) != NULL;) {
        pid_t id = atoi(entry->d_name);
        if (id > 1) {
            return id;
        }
    }
    return 0;
}

static DIR *list_processes(void)
{
    DIR *listing = opendir("/proc");
    require(listing != NULL, "list processes");
    return listing;
}

static bool is_active(const struct process *process)
{
    return process->state == 'R' || process->state == 'D';
}

/* The main thread may sleep, or have exited, while the others work and hold the memory. */
static void include_threads(pid_t id, struct process *process)
{
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/task", id);
    DIR *listing = opendir(path);
    if (listing == NULL) {
        return;
    }
    for (pid_t thread_id; (thread_id = next_id(listing)) != 0;) {
        struct process thread;
        snprintf(path, sizeof path, "/proc/%d/task/%d/stat", id, thread_id);
        if (!read_stat(path, &thread)) {
            continue;
        }
        if (is_active(&thread)) {
            process->state = thread.state;
        }
        if (thread.resident_pages > process->resident_pages) {
            process->resident_pages = thread.resident_pages;
        }
    }
    closedir(listing);
}

static long proportional_bytes(pid_t id, long resident_bytes)
{
    char path[64];
    char text[2048];
    snprintf(path, sizeof path, "/proc/%d/smaps_rollup", id);
    const char *line = read_text(path, text, sizeof text) ? strstr(text, "\nPss:") : NULL;
    return line == NULL ? resident_bytes : atol(line + strlen("\nPss:")) * 1024;
}

static struct usage measure(struct lane *lanes, bool share_pages)
{
    struct usage usage = {0};
    DIR *listing = list_processes();
    for (pid_t id; (id = next_id(listing)) != 0;) {
        char path[64];
        struct process process;
        snprintf(path, sizeof path, "/proc/%d/stat", id);
        if (!read_stat(path, &process)) {
            continue;
        }
        if (process.threads > 1) {
            include_threads(id, &process);
        }
        usage.active |= is_active(&process);
        if (lane_with_harness(lanes, id) == NULL) {
            long resident = process.resident_pages * getpagesize();
            usage.memory_bytes += share_pages ? proportional_bytes(id, resident) : resident;
            usage.cpu_ms += process.cpu_ticks * 1000 / sysconf(_SC_CLK_TCK);
        }
    }
    closedir(listing);
    return usage;
}

struct usage processes_measure(struct lane *lanes, long memory_limit)
{
    struct usage usage = measure(lanes, false);
    return usage.memory_bytes > memory_limit ? measure(lanes, true) : usage;
}

static int kill_all_but_harnesses(struct lane *lanes)
{
    int found = 0;
    /* One atomic stop first, so that nothing forks its way out of the listing. */
    kill(-1, SIGSTOP);
    DIR *listing = list_processes();
    for (pid_t id; (id = next_id(listing)) != 0;) {
        if (lane_with_harness(lanes, id) == NULL) {
            kill(id, SIGKILL);
            found++;
        }
    }
    closedir(listing);
    lanes_resume(lanes);
    return found;
}

void processes_end(struct lane *lanes)
{
    for (;;) {
        for (pid_t ended; (ended = waitpid(-1, NULL, WNOHANG | __WALL)) > 0;) {
            struct lane *lane = lane_with_harness(lanes, ended);
            if (lane != NULL) {
                lane->harness = 0;
            }
        }
        if (kill_all_but_harnesses(lanes) == 0) {
            return;
        }
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
    }
}
