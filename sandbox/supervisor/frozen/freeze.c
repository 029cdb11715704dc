/* Saves the harness, with the valgrind that is running it. See image.h. */
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>
#include <valgrind/valgrind.h>

#include "../fault.h"
#include "../harness/runtime.h"
#include "image.h"

/* The harness is to freeze itself if it starts with this open. */
#define IMAGE_DESCRIPTOR 5

bool is_to_be_frozen(void)
{
    return fcntl(IMAGE_DESCRIPTOR, F_GETFD) >= 0;
}

#ifdef __x86_64__

/* Each piece makes every fork a little slower, so a few empty pages are not worth another. */
#define MOST_EMPTY_PAGES_KEPT 64

enum outcome { FAILED, SAVED, THAWED };

static struct image image;
static char maps[1 << 16];
static long file_length = (sizeof image + PAGE - 1) / PAGE * PAGE;
static void *way_back[5];

/* From here to save(), the code runs on the real processor and not on valgrind's. It sees the real
 * process, and has no thread-local storage, so it cannot call the C library. */
static long call(long number, long first, long second, long third, long fourth)
{
    register long r10 __asm__("r10") = fourth;
    __asm__ volatile("syscall"
                     : "+a"(number)
                     : "D"(first), "S"(second), "d"(third), "r"(r10)
                     : "rcx", "r11", "memory");
    return number;
}

static bool is_empty(uintptr_t page)
{
    const long *words = (const long *)page;
    for (size_t index = 0; index < PAGE / sizeof *words; index++) {
        if (words[index] != 0) {
            return false;
        }
    }
    return true;
}

static bool add_piece(uintptr_t start, uintptr_t end, int protection, bool has_content)
{
    long length = end - start;
    if (length == 0 || image.piece_count == MOST_PIECES) {
        return length == 0;
    }
    long offset = has_content ? file_length : 0;
    image.pieces[image.piece_count++] = (struct piece){start, length, offset, protection};
    file_length += has_content ? length : 0;
    return !has_content || call(SYS_pwrite64, IMAGE_DESCRIPTOR, start, length, offset) == length;
}

/* Most of what valgrind maps it has not used, and that takes no room in the file. */
static bool add_mapping(uintptr_t start, uintptr_t end, int protection)
{
    uintptr_t content_end = start;
    for (uintptr_t page = start; (protection & PROT_READ) && page < end; page += PAGE) {
        if (is_empty(page)) {
            continue;
        }
        if (page - content_end > MOST_EMPTY_PAGES_KEPT * PAGE) {
            if (!add_piece(start, content_end, protection, true) ||
                !add_piece(content_end, page, protection, false)) {
                return false;
            }
            start = page;
        }
        content_end = page + PAGE;
    }
    return add_piece(start, content_end, protection, true) &&
           add_piece(content_end, end, protection, false);
}

/* Also steps over the character that follows the number. */
static uintptr_t read_hex(const char **text)
{
    uintptr_t number = 0;
    for (char digit; (digit = *(*text)++) >= '0';) {
        number = number * 16 + (digit <= '9' ? digit - '0' : digit - 'a' + 10);
    }
    return number;
}

static bool add_mappings(void)
{
    long file = call(SYS_open, (long)"/proc/self/maps", O_RDONLY, 0, 0);
    long length = 0;
    for (long more = 1; more > 0; length += more) {
        more = call(SYS_read, file, (long)(maps + length), sizeof maps - length, 0);
    }
    for (const char *text = maps; text < maps + length; text++) {
        uintptr_t start = read_hex(&text);
        uintptr_t end = read_hex(&text);
        int protection = (text[0] == 'r' ? PROT_READ : 0) | (text[1] == 'w' ? PROT_WRITE : 0) |
                         (text[2] == 'x' ? PROT_EXEC : 0);
        /* The kernel gives every process its own [vdso], [vvar] and [vsyscall]. */
        bool is_the_kernels = false;
        for (; *text != '\n'; text++) {
            is_the_kernels |= text[0] == '[' && text[1] == 'v';
        }
        if (!is_the_kernels && !add_mapping(start, end, protection)) {
            return false;
        }
    }
    return length > 0 && length < (long)sizeof maps;
}

static void resume(void)
{
    __builtin_longjmp(way_back, 1);
}

/* It returns once here, and once more in each process that is thawed. */
static long save(long thread)
{
    (void)thread;
    if (__builtin_setjmp(way_back)) {
        return THAWED;
    }
    image.processor = this_processor();
    image.resume = resume;
    call(SYS_rt_sigprocmask, SIG_BLOCK, 0, (long)&image.blocked_signals, sizeof(uint64_t));
    for (int signal = 1; signal <= LAST_SIGNAL; signal++) {
        call(SYS_rt_sigaction, signal, 0, (long)&image.actions[signal], sizeof(uint64_t));
    }
    bool is_whole = add_mappings() && call(SYS_pwrite64, IMAGE_DESCRIPTOR, (long)&image,
                                           sizeof image, 0) == sizeof image;
    return is_whole ? SAVED : FAILED;
}

static void note_descriptors(void)
{
    struct stat checker;
    require(fstat(STDERR_FILENO, &checker) == 0, "look at the checker's stream");
    for (int index = 0; index < OWN_DESCRIPTORS; index++) {
        char link[32];
        struct stat file;
        snprintf(link, sizeof link, "/proc/self/fd/%d", FIRST_OWN_DESCRIPTOR + index);
        if (stat(link, &file) != 0) {
            continue;
        }
        char *name = image.descriptors[index];
        if (file.st_dev == checker.st_dev && file.st_ino == checker.st_ino) {
            strcpy(name, "-");
        } else if (!S_ISREG(file.st_mode) || file.st_nlink == 0 ||
                   readlink(link, name, sizeof image.descriptors[index] - 1) < 0) {
            /* The pipe of its lock, which it makes again, and its copies of two files in /proc. */
            strcpy(name, "/dev/null");
        }
    }
}

/* Valgrind checks its process id at the end of each time slice, so begin a new one. */
static void begin_time_slice(void)
{
    sched_yield();
    for (volatile int step = 0; step < 5000; step++) {
    }
}

void freeze(void)
{
    note_descriptors();
    begin_time_slice();
    long outcome = VALGRIND_NON_SIMD_CALL0(save);
    if (outcome != THAWED) {
        _exit(outcome == SAVED ? 0 : 1);
    }
    /* The process has a new id. Valgrind takes that in only when it believes that it has forked. */
    require(syscall(SYS_clone, SIGCHLD, 0, PRETEND_FORK, 0, 0) == 0, "pretend to fork");
}

#else

void freeze(void)
{
    _exit(1);
}

#endif
