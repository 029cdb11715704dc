/* A lane's harness. It is built twice, with the sanitizers' runtime and without
 * it for valgrind. It starts before there is a submission, then forks for each
 * task, so that a case pays for a fork and not for starting its checker. */
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../confine.h"
#include "../control.h"
#include "../fault.h"
#include "runtime.h"

/* The lanes may run side by side in one folder, so each has a name of its own. */
#ifdef WITH_SANITIZERS
#define STUDENT_LIBRARY "/tmp/.sanitized.so"
#else
#define STUDENT_LIBRARY "/tmp/.program.so"
#endif
#define TRACED_LIBRARY "/tmp/.program.so"
#define OOM_SCORE "/proc/self/oom_score_adj"
#define TRACED_OUTPUT "/tmp/.output"

static void send_event(int control, enum event_kind kind, int value, long cpu_ms)
{
    struct event event = {kind, value, cpu_ms};
    send(control, &event, sizeof event, MSG_NOSIGNAL);
}

static bool receive_task(int control, char task[TASK_SIZE], int streams[STREAM_COUNT])
{
    _Alignas(struct cmsghdr) char space[CMSG_SPACE(STREAM_COUNT * sizeof(int))] = {0};
    struct iovec text = {task, TASK_SIZE - 1};
    struct msghdr message = {
        .msg_iov = &text,
        .msg_iovlen = 1,
        .msg_control = space,
        .msg_controllen = sizeof space,
    };
    ssize_t length = recvmsg(control, &message, 0);
    if (length <= 0 || CMSG_FIRSTHDR(&message) == NULL) {
        return false;
    }
    task[length] = '\0';
    memcpy(streams, CMSG_DATA(CMSG_FIRSTHDR(&message)), STREAM_COUNT * sizeof(int));
    return true;
}

static void close_streams(const int streams[STREAM_COUNT])
{
    for (int index = 0; index < STREAM_COUNT; index++) {
        close(streams[index]);
    }
}

/* If the jail as a whole runs out of memory, the kernel should pick the case. */
static void volunteer_for_oom_killer(const char *score_path)
{
    int file = open(score_path, O_WRONLY);
    if (file >= 0) {
        /* Not dprintf, which valgrind would translate again for each case. */
        write(file, "1000", 4);
        close(file);
    }
}

static void become_case(const int streams[STREAM_COUNT], int control, const char *score_path)
{
    send_event(control, EVENT_STARTED, getpid(), 0);
    dup2(streams[STREAM_STDIN], STDIN_FILENO);
    dup2(streams[STREAM_STDOUT], STDOUT_FILENO);
    dup2(streams[STREAM_STDERR], STDERR_FILENO);
    dup2(streams[STREAM_RECORDS], RECORDS_DESCRIPTOR);
    close_streams(streams);

    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    setsid();
    prctl(PR_SET_DUMPABLE, 1);
    volunteer_for_oom_killer(score_path);

    char release;
    recv(control, &release, 1, 0);
    close(control);
}

/* Forks a case for each task, until there are no more. */
static void serve(int control)
{
    char task[TASK_SIZE];
    int streams[STREAM_COUNT];
    while (receive_task(control, task, streams)) {
        pid_t child = fork();
        require(child >= 0, "fork");
        if (child == 0) {
            become_case(streams, control, OOM_SCORE);
            task_end(task_run(task, STUDENT_LIBRARY));
        }
        close_streams(streams);

        /* Report before reaping. If this process is killed in between, the
         * supervisor inherits the child and learns how it ended that way. */
        siginfo_t ending;
        struct rusage usage;
        require(syscall(SYS_waitid, P_PID, child, &ending, WEXITED | WNOWAIT, &usage) == 0, "wait");
        bool exited = ending.si_code == CLD_EXITED;
        int status = exited ? W_EXITCODE(ending.si_status, 0) : W_EXITCODE(0, ending.si_status);
        send_event(control, EVENT_ENDED, status, cpu_ms_of(&usage));
        waitpid(child, NULL, 0);
    }
}

#ifndef WITH_SANITIZERS
/* Serves one task of its own, so that the first real case does not wait for that code's translation. */
static void rehearse_serving(void)
{
    int control[2];
    require(socketpair(AF_UNIX, SOCK_SEQPACKET, 0, control) == 0, "socketpair");
    int nothing = open("/dev/null", O_RDWR);
    int streams[STREAM_COUNT] = {nothing, nothing, nothing, nothing};
    char task[] = "0 list 0 0 -";
    require(send_task(control[0], task, strlen(task), streams), "send a task");
    send(control[0], "", 1, 0);
    shutdown(control[0], SHUT_WR);
    serve(control[1]);
    close(nothing);
    close(control[0]);
    close(control[1]);
}

/* Goes through become_case with stand-ins, so that valgrind has translated it before any fork. */
static void rehearse_case(void)
{
    int control[2];
    require(socketpair(AF_UNIX, SOCK_SEQPACKET, 0, control) == 0, "socketpair");
    send(control[0], "", 1, 0);
    int streams[] = {dup(STDIN_FILENO), dup(STDOUT_FILENO), dup(STDERR_FILENO), dup(STDIN_FILENO)};
    become_case(streams, control[1], "/dev/null");
    close(control[0]);
    close(RECORDS_DESCRIPTOR);
}
#endif

/* Under gdb there is one task, and it runs in this process. */
static int run_traced(const char *task)
{
    volunteer_for_oom_killer(OOM_SCORE);
    forbid_tracing();
    int output = open(TRACED_OUTPUT, O_WRONLY | O_CREAT | O_APPEND, 0600);
    int nothing = open("/dev/null", O_WRONLY);
    require(output >= 0 && nothing >= 0, "open the output");
    dup2(output, STDOUT_FILENO);
    dup2(nothing, STDERR_FILENO);
    closefrom(STDERR_FILENO + 1);
    /* Each step shows all that has been printed, whole lines or not. */
    setvbuf(stdout, NULL, _IONBF, 0);
    exit(task_run(task, TRACED_LIBRARY));
}

int main(int argc, char **argv)
{
    if (argc > 1) {
        return run_traced(getenv(argv[1]));
    }

    /* As on a terminal, so that the lines printed before a crash are not lost. */
    static char stdout_buffer[BUFSIZ];
    setvbuf(stdout, stdout_buffer, _IOLBF, sizeof stdout_buffer);

    connect_checker();
#ifndef WITH_SANITIZERS
    warm_up(rehearse_case, is_to_be_frozen());
    if (is_to_be_frozen()) {
        rehearse_serving();
        freeze();
    }
#endif
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_SETMASK, &all, NULL);
    require(prctl(PR_SET_DUMPABLE, 0) == 0, "become undumpable");
    send_event(CONTROL_DESCRIPTOR, EVENT_READY, 0, 0);

    serve(CONTROL_DESCRIPTOR);
    return 0;
}
