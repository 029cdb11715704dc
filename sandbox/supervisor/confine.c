#include "confine.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/sched.h>
#include <linux/seccomp.h>
#include <signal.h>
#include <stddef.h>
#include <sys/prctl.h>
#include <sys/ptrace.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "fault.h"

#if defined(__x86_64__)
#define NATIVE_ABI AUDIT_ARCH_X86_64
#elif defined(__aarch64__)
#define NATIVE_ABI AUDIT_ARCH_AARCH64
#else
#error "The seccomp filter is written for x86-64 and arm64."
#endif

/* x32 calls carry this bit in their number. */
#define X32_CALLS 0x40000000
#define NEW_NAMESPACES                                                                             \
    (CLONE_NEWNS | CLONE_NEWCGROUP | CLONE_NEWUTS | CLONE_NEWIPC | CLONE_NEWUSER | CLONE_NEWPID |  \
     CLONE_NEWNET)

#define LOAD(member) BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, member))
#define JUMP(test, value, if_true, if_false)                                                       \
    BPF_JUMP(BPF_JMP | (test) | BPF_K, (value), (if_true), (if_false))
#define ALLOW BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)
#define FAIL(error) BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | (error))
#define DENY(call) JUMP(BPF_JEQ, SYS_##call, 0, 1), FAIL(EPERM)
/* For calls that take a process id first, where 0 means the caller. */
#define ONLY_ON_SELF(call)                                                                         \
    JUMP(BPF_JEQ, SYS_##call, 0, 4), LOAD(args[0]), JUMP(BPF_JEQ, 0, 0, 1), ALLOW, FAIL(EPERM)

static const struct sock_filter FILTER[] = {
    LOAD(arch),
    JUMP(BPF_JEQ, NATIVE_ABI, 1, 0),
    FAIL(ENOSYS),
    LOAD(nr),
    JUMP(BPF_JGE, X32_CALLS, 0, 1),
    FAIL(ENOSYS),

    /* Kernel surface that no exercise needs. */
    DENY(add_key),
    DENY(request_key),
    DENY(keyctl),
    DENY(io_uring_setup),
    DENY(io_uring_enter),
    DENY(io_uring_register),
    DENY(bpf),
    DENY(perf_event_open),
    DENY(userfaultfd),
    DENY(syslog),
    DENY(unshare),
    DENY(setns),
    DENY(mount),

    /* Memory that belongs to no process, and so escapes the memory watch. */
    DENY(memfd_create),
    DENY(msgget),
    DENY(mq_open),

    /* Everything in the jail has one user id, so these would reach the supervisor. */
    DENY(process_vm_readv),
    DENY(process_vm_writev),
    DENY(pidfd_getfd),
    DENY(setpriority),
    DENY(ioprio_set),
    ONLY_ON_SELF(prlimit64),
    ONLY_ON_SELF(sched_setaffinity),
    ONLY_ON_SELF(sched_setattr),
    ONLY_ON_SELF(sched_setparam),
    ONLY_ON_SELF(sched_setscheduler),

    /* A filter cannot read clone3's flags. On ENOSYS, libc falls back to clone. */
    JUMP(BPF_JEQ, SYS_clone3, 0, 1),
    FAIL(ENOSYS),
    JUMP(BPF_JEQ, SYS_clone, 0, 4),
    LOAD(args[0]),
    JUMP(BPF_JSET, NEW_NAMESPACES, 0, 1),
    FAIL(EPERM),
    ALLOW,

    /* Other families, vsock above all, are not held in by a network namespace. */
    JUMP(BPF_JEQ, SYS_socket, 0, 5),
    LOAD(args[0]),
    JUMP(BPF_JEQ, AF_UNIX, 3, 0),
    JUMP(BPF_JEQ, AF_INET, 2, 0),
    JUMP(BPF_JEQ, AF_INET6, 1, 0),
    FAIL(EPERM),

    ALLOW,
};

/* One of these two goes on top of FILTER, which has dealt with foreign ABIs. */
static const struct sock_filter NO_TRACING[] = {LOAD(nr), DENY(ptrace), ALLOW};
static const struct sock_filter NO_ATTACHING[] = {
    LOAD(nr),
    JUMP(BPF_JEQ, SYS_ptrace, 0, 4),
    LOAD(args[0]),
    JUMP(BPF_JEQ, PTRACE_ATTACH, 1, 0),
    JUMP(BPF_JEQ, PTRACE_SEIZE, 0, 1),
    FAIL(EPERM),
    ALLOW,
};

#define INSTALL(filter) install_filter(filter, sizeof filter / sizeof filter[0])

static void install_filter(const struct sock_filter *filter, unsigned short length)
{
    struct sock_fprog program = {.len = length, .filter = (struct sock_filter *)filter};
    require(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0, "give up new privileges");
    require(prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program) == 0, "install seccomp");
}

void forbid_tracing(void)
{
    INSTALL(NO_TRACING);
}

/* Moves every source out of the way first, so that none is overwritten before its turn. */
static void arrange_descriptors(const int *descriptors, int count)
{
    int moved[count];
    for (int index = 0; index < count; index++) {
        moved[index] = fcntl(descriptors[index], F_DUPFD_CLOEXEC, count);
    }
    for (int index = 0; index < count; index++) {
        require(dup2(moved[index], index) == index, "arrange descriptors");
    }
}

pid_t launch_confined(const struct launch *launch)
{
    pid_t child = fork();
    require(child >= 0, "fork");
    if (child > 0) {
        return child;
    }

    char *environment[] = {"PATH=/usr/bin", "HOME=/tmp", "LC_ALL=C", launch->variable, NULL};
    struct rlimit stack = {launch->stack_bytes, launch->stack_bytes};
    arrange_descriptors(launch->descriptors, launch->descriptor_count);
    require(setrlimit(RLIMIT_STACK, &stack) == 0, "set the stack size");
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    setsid();
    INSTALL(FILTER);
    if (launch->is_debugger) {
        INSTALL(NO_ATTACHING);
    } else {
        forbid_tracing();
    }
    execve(launch->arguments[0], launch->arguments, environment);
    err(127, "cannot run %s", launch->arguments[0]);
}
