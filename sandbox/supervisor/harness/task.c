/* Does one task, in the process that the harness forked for it. A task is
 * "TAG ACTION POSITION SEED OPTIONS ARGUMENTS", where the action is main, case or list.
 * The options are letters, for apply_options, c for choices_begin, and a digit for own_folder_enter.
 * The arguments, if there are any, are in hex, and each ends with a NUL. */
#include <alloca.h>
#include <dlfcn.h>
#include <err.h>
#include <inttypes.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "pointerlab.h"
#include "runtime.h"

#define MOST_CASES 200

static struct {
    const struct pl_case *cases[MOST_CASES];
    int count;
} driver;

static bool is_program;
static bool can_leave_early;

void pl_register(const struct pl_case *definition)
{
    if (driver.count == MOST_CASES) {
        errx(1, "a driver can have at most %d cases", MOST_CASES);
    }
    driver.cases[driver.count++] = definition;
}

static void list_cases(void)
{
    for (int index = 0; index < driver.count; index++) {
        const struct pl_case *definition = driver.cases[index];
        char number[32];
        record_begin("case");
        snprintf(number, sizeof number, "%d", definition->position);
        record_field(number);
        snprintf(number, sizeof number, "%g", definition->weight == 0 ? 1 : definition->weight);
        record_field(number);
        record_field(definition->name);
        record_field(definition->note == NULL ? "" : definition->note);
        record_end();
    }
}

static void run_case(int position)
{
    for (int index = 0; index < driver.count; index++) {
        if (driver.cases[index]->position == position) {
            driver.cases[index]->run();
        }
    }
}

/* These arrays have names and a fixed size, so a checker can say which one was overrun. */
static int run_main(void *library)
{
    int (*student_main)(int, char **, char **) = dlsym(library, "main");
    char name[] = "./program";
    char *arguments[] = {name, NULL};
    return student_main(1, arguments, environ);
}

static char byte_at(const char *hex, size_t index)
{
    char digits[] = {hex[2 * index], hex[2 * index + 1], '\0'};
    return (char)strtol(digits, NULL, 16);
}

/* On the stack, as in any process, so that nothing counts as an allocation or a leak. Each
 * string has a block of just its size, so that the sanitizers see a step past its end. */
static int run_main_with_arguments(void *library, const char *hex)
{
    size_t length = strlen(hex) / 2;
    char bytes[length];
    int count = 1;
    for (size_t index = 0; index < length; index++) {
        bytes[index] = byte_at(hex, index);
        count += bytes[index] == '\0';
    }

    char name[] = "./program";
    char *arguments[count + 1];
    arguments[0] = name;
    const char *next = bytes;
    for (int index = 1; index < count; index++) {
        size_t size = strlen(next) + 1;
        arguments[index] = alloca(size);
        memcpy(arguments[index], next, size);
        next += size;
    }
    arguments[count] = NULL;

    int (*student_main)(int, char **, char **) = dlsym(library, "main");
    return student_main(count, arguments, environ);
}

/* Every library has one, from the C runtime, which has nothing to do when the process ends. */
static bool has_own_destructors(void *library)
{
    struct link_map *map;
    dlinfo(library, RTLD_DI_LINKMAP, &map);
    for (const ElfW(Dyn) *entry = map->l_ld; entry->d_tag != DT_NULL; entry++) {
        if (entry->d_tag == DT_FINI_ARRAYSZ && entry->d_un.d_val > sizeof(void *)) {
            return true;
        }
    }
    return false;
}

/* It runs after the program's own exit handlers. What exit does next is to take down every
 * library, which valgrind would need 10 ms to translate. */
static void leave_early(int status, void *unused)
{
    (void)unused;
    if (can_leave_early) {
        fflush(NULL);
        _exit(status);
    }
}

int task_run(const char *task, const char *library_path)
{
    static char tag[65];
    char action[8];
    int position;
    uint64_t seed;
    int end;
    char options[8];
    if (sscanf(task, "%64s %7s %d %" SCNx64 " %7s %n", tag, action, &position, &seed, options,
               &end) != 5) {
        errx(1, "cannot read the task");
    }
    records_open(tag);
    random_seed(seed);
    apply_options(options, tag);
    const char *folder = strpbrk(options, "0123456789");
    if (folder != NULL) {
        own_folder_enter(*folder);
    }

    void *library = dlopen(library_path, RTLD_NOW);
    if (library == NULL) {
        record_begin("unloadable");
        record_field(dlerror());
        record_end();
        return 1;
    }
    if (strchr(options, 'c') != NULL) {
        choices_begin();
    }
    is_program = strcmp(action, "main") == 0;
    if (is_program) {
        can_leave_early = !has_own_destructors(library);
        return task[end] == '\0' ? run_main(library) : run_main_with_arguments(library, task + end);
    }

    pid_t driver_process = getpid();
    if (strcmp(action, "list") == 0) {
        list_cases();
    } else {
        run_case(position);
    }
    /* A child that the student forked may come back through the driver too. */
    if (getpid() == driver_process) {
        record_begin("finished");
        record_end();
    }
    fflush(NULL);
    return 0;
}

void task_end(int status)
{
    /* A driver needs nothing of exit, and valgrind would have to translate it. */
    if (is_program) {
        exit(status);
    }
    choices_end();
    _exit(status);
}

void task_shorten_exit(void)
{
    on_exit(leave_early, NULL);
}

void task_forget(void)
{
    is_program = false;
    can_leave_early = false;
    driver.count = 0;
}
