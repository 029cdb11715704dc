/* Marks in a program's output which of its calls printed each piece. A mark is \1, the start of the
 * tag, =, the piece's length, the return addresses inside the program, and \2. The addresses go
 * innermost first, in hex, each after an @.
 * It stands in for stdout itself, and so sees every function that prints, whichever gcc chose. */
#include <execinfo.h>
#include <link.h>
#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "plain.h"

#define MOST_FRAMES 32
#define MOST_CALLERS 8
/* glibc's flag. It is cleared if the program asks for a buffer. */
#define UNBUFFERED 2

static const char *tag;
static FILE *marked;
static struct {
    ElfW(Addr) start;
    ElfW(Addr) size;
} program;

static int find_program(struct dl_phdr_info *object, size_t size, void *unused)
{
    (void)size;
    (void)unused;
    if (strstr(object->dlpi_name, "/.program.so") == NULL) {
        return 0;
    }
    program.start = object->dlpi_addr;
    for (int index = 0; index < object->dlpi_phnum; index++) {
        const ElfW(Phdr) *segment = &object->dlpi_phdr[index];
        if (segment->p_type == PT_LOAD) {
            program.size = segment->p_vaddr + segment->p_memsz;
        }
    }
    return 1;
}

static void mark(size_t size, bool is_from_caller)
{
    if (program.size == 0) {
        dl_iterate_phdr(find_program, NULL);
    }
    void *frames[MOST_FRAMES];
    int depth = is_from_caller ? backtrace(frames, MOST_FRAMES) : 0;
    char text[40 + 20 * MOST_CALLERS];
    int length = sprintf(text, "\1%.8s=%zu", tag, size);
    ElfW(Addr) last = 0;
    for (int index = 0, callers = 0; index < depth && callers < MOST_CALLERS; index++) {
        ElfW(Addr) offset = (ElfW(Addr))frames[index] - program.start;
        if (offset < program.size && offset != last) {
            length += sprintf(text + length, "@%lx", (unsigned long)offset);
            last = offset;
            callers++;
        }
    }
    text[length++] = '\2';
    syscall(SYS_write, STDOUT_FILENO, text, length);
}

void prints_note_write(size_t size)
{
    if (tag != NULL) {
        mark(size, true);
    }
}

static ssize_t write_marked(void *unused, const char *bytes, size_t size)
{
    (void)unused;
    /* What waited in a buffer comes out during some later call. */
    mark(size, marked->_flags & UNBUFFERED);
    ssize_t length = syscall(SYS_write, STDOUT_FILENO, bytes, size);
    return length < 0 ? 0 : length;
}

void prints_start(const char *task_tag)
{
    tag = task_tag;
    marked = fopencookie(NULL, "w", (cookie_io_functions_t){.write = write_marked});
    setvbuf(marked, NULL, _IONBF, 0);
    marked->_fileno = STDOUT_FILENO;
    stdout = marked;
}
