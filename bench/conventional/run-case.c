/* Makes a function exercise's driver into an ordinary test program. It reads which case to run
 * from stdin, and writes what it observes to stdout. */
#include <stdio.h>
#include <unistd.h>

#include "runtime.h"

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
