/* What the supervisor and a lane's harness say to each other. */
#ifndef CONTROL_H
#define CONTROL_H

#include <stdbool.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/socket.h>

/* The harness starts with these two descriptors after the standard three. */
#define CONTROL_DESCRIPTOR 3
#define CHECKER_DESCRIPTOR 4

/* A task is a line of text from the host, sent with one descriptor for each stream.
 * Its case reports that it has started, and waits for a message of one byte. */
#define TASK_SIZE 8464
enum stream { STREAM_STDIN, STREAM_STDOUT, STREAM_STDERR, STREAM_RECORDS, STREAM_COUNT };

enum event_kind { EVENT_READY, EVENT_STARTED, EVENT_ENDED };

struct event {
    int kind;
    /* The process id when started, and the wait status when ended. */
    int value;
    long cpu_ms;
};

static inline bool send_task(int control, char *task, size_t length, const int *streams)
{
    _Alignas(struct cmsghdr) char space[CMSG_SPACE(STREAM_COUNT * sizeof(int))] = {0};
    struct iovec text = {task, length};
    struct msghdr message = {
        .msg_iov = &text,
        .msg_iovlen = 1,
        .msg_control = space,
        .msg_controllen = sizeof space,
    };
    struct cmsghdr *rights = CMSG_FIRSTHDR(&message);
    rights->cmsg_level = SOL_SOCKET;
    rights->cmsg_type = SCM_RIGHTS;
    rights->cmsg_len = CMSG_LEN(STREAM_COUNT * sizeof(int));
    memcpy(CMSG_DATA(rights), streams, STREAM_COUNT * sizeof(int));
    return sendmsg(control, &message, MSG_NOSIGNAL) > 0;
}

static inline long cpu_ms_of(const struct rusage *usage)
{
    return (usage->ru_utime.tv_sec + usage->ru_stime.tv_sec) * 1000 +
           (usage->ru_utime.tv_usec + usage->ru_stime.tv_usec) / 1000;
}

#endif
