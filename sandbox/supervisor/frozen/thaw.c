/* Usage: thaw IMAGE COMMAND...
 *
 * Becomes the process that was saved in IMAGE. If there is no such file, or it does not suit this
 * processor or this address space, it runs the command, which gets to the same point more slowly.
 * See image.h. */
#include <fcntl.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <signal.h>
#include <stddef.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "../control.h"
#include "../fault.h"
#include "image.h"

#ifdef __x86_64__

static struct image image;

static bool map_pieces(int file)
{
    for (const struct piece *piece = image.pieces; piece < image.pieces + image.piece_count;
         piece++) {
        /* Private, so that nothing is ever written to the file that all jails share. */
        int flags = MAP_PRIVATE | MAP_FIXED_NOREPLACE | (piece->offset == 0 ? MAP_ANONYMOUS : 0);
        void *start = (void *)piece->start;
        if (mmap(start, piece->length, piece->protection, flags, piece->offset == 0 ? -1 : file,
                 piece->offset) != start) {
            return false;
        }
    }
    return true;
}

static void restore_descriptors(void)
{
    for (int index = 0; index < OWN_DESCRIPTORS; index++) {
        const char *name = image.descriptors[index];
        if (name[0] != '\0') {
            int file = strcmp(name, "-") == 0 ? dup(CHECKER_DESCRIPTOR) : open(name, O_RDONLY);
            require(dup3(file, FIRST_OWN_DESCRIPTOR + index, O_CLOEXEC) >= 0, name);
            close(file);
        }
    }
    close(CHECKER_DESCRIPTOR);
}

static void restore_signals(void)
{
    syscall(SYS_rt_sigprocmask, SIG_SETMASK, &image.blocked_signals, NULL, sizeof(uint64_t));
    for (int signal = 1; signal <= LAST_SIGNAL; signal++) {
        syscall(SYS_rt_sigaction, signal, &image.actions[signal], NULL, sizeof(uint64_t));
    }
}

static bool allow_pretend_fork(void)
{
    struct sock_filter filter[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_clone, 0, 3),
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, args[2])),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, PRETEND_FORK, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | 0),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    struct sock_fprog program = {.len = sizeof filter / sizeof filter[0], .filter = filter};
    return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
           prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program) == 0;
}

/* Returns only if it cannot be done. */
static void thaw(const char *path)
{
    struct processor processor = this_processor();
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (read(file, &image, sizeof image) != sizeof image ||
        memcmp(&image.processor, &processor, sizeof processor) != 0 || !map_pieces(file) ||
        !allow_pretend_fork()) {
        return;
    }
    close(file);
    prctl(PR_SET_NAME, "memcheck-thawed");
    restore_descriptors();
    restore_signals();
    image.resume();
}

#else

static void thaw(const char *path)
{
    (void)path;
}

#endif

int main(int argc, char **argv)
{
    require(argc > 2, "read the arguments");
    thaw(argv[1]);
    execv(argv[2], argv + 2);
    err(127, "cannot run %s", argv[2]);
}
