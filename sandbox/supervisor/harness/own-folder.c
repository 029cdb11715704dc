/* Side by side, each run works in a folder of its own, so that two copies of a program never meet
 * in a file. A case that would reach anything shared is killed first. The host then throws the
 * attempt away, and the lanes take turns. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <sys/statfs.h>
#include <sys/syscall.h>
#include <unistd.h>
#include <valgrind/valgrind.h>

#include "../fault.h"
#include "runtime.h"

static bool is_in_own_folder;

void own_folder_enter(char digit)
{
    char name[] = {'.', digit, '\0'};
    /* It is there already if the case is given files. */
    mkdir(name, 0700);
    require(chdir(name) == 0, "enter the run's folder");
    is_in_own_folder = true;
}

/* The kernel is asked first, so that a bad pointer fails where it would have without this. */
__attribute__((no_sanitize("address", "undefined"))) static bool may_lead_outside(const char *path)
{
    if (syscall(SYS_faccessat, AT_FDCWD, path, F_OK) != 0 &&
        (errno == EFAULT || errno == ENAMETOOLONG)) {
        return false;
    }
    for (const char *letter = path; *letter != '\0'; letter++) {
        if (letter[0] == '.' && letter[1] == '.') {
            return true;
        }
    }
    return path[0] == '/';
}

/* Opening a file can empty it, and the supervisor would never learn that the disk had been full. */
static bool is_disk_crowded(void)
{
    struct statfs disk;
    return syscall(SYS_statfs, ".", &disk) != 0 || disk.f_bavail < disk.f_blocks / 2;
}

void own_folder_check(const char *path)
{
    if (!is_in_own_folder) {
        return;
    }
    int reason = errno;
    VALGRIND_DISABLE_ERROR_REPORTING;
    if (may_lead_outside(path) || is_disk_crowded()) {
        raise(SIGKILL);
    }
    VALGRIND_ENABLE_ERROR_REPORTING;
    errno = reason;
}
