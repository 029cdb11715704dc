/* Makes a function exercise's driver into an ordinary test program. It reads which case to run
 * from stdin, and writes what it observes to stdout. */
#include <stdio.h>
#include <unistd.h>

#include "runtime.h"

/* The conventional grader has none of the harness's extra checks, and does no pinpointing. */
void apply_options(const char *options, const char *tag)
{
    (void)options;
    (void)tag;
}

void choices_end(void)
{
}

int main(void)
{
    char task[256];
    if (fgets(task, sizeof task, stdin) == NULL) {
        return 1;
    }
    dup2(STDOUT_FILENO, RECORDS_DESCRIPTOR);
    /* With no path, dlopen gives the program itself. */
    return task_run(task, NULL);
}
