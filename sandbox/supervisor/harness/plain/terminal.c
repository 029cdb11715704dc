/* Feeds a program its input a line at a time, as a terminal does, and marks in its output where
 * each line was read. A mark is \1, the start of the tag, the input's offset so far, and \2. */
#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "plain.h"

static const char *tag;
static FILE *terminal;
static off_t typed;
static bool has_ended;

static off_t end_of_line(off_t offset)
{
    char chunk[512];
    for (ssize_t length; (length = pread(STDIN_FILENO, chunk, sizeof chunk, offset)) > 0;) {
        char *newline = memchr(chunk, '\n', length);
        if (newline != NULL) {
            return offset + (newline - chunk) + 1;
        }
        offset += length;
    }
    return offset;
}

void terminal_note_read(ssize_t length)
{
    off_t offset = tag == NULL ? -1 : lseek(STDIN_FILENO, 0, SEEK_CUR);
    if (offset < 0 || (length > 0 ? offset <= typed : has_ended)) {
        return;
    }
    has_ended = length <= 0;
    typed = has_ended ? typed : end_of_line(offset - 1);
    fflush(stdout);
    dprintf(STDOUT_FILENO, "\1%.8s%ld\2", tag, (long)typed);
}

static ssize_t read_line(void *unused, char *buffer, size_t size)
{
    (void)unused;
    off_t offset = lseek(STDIN_FILENO, 0, SEEK_CUR);
    size_t line = offset < 0 ? size : (size_t)(end_of_line(offset) - offset);
    ssize_t length = syscall(SYS_read, STDIN_FILENO, buffer, line < size ? line : size);
    terminal_note_read(length);
    return length;
}

static int seek(void *unused, off64_t *offset, int whence)
{
    (void)unused;
    *offset = lseek(STDIN_FILENO, *offset, whence);
    return *offset < 0 ? -1 : 0;
}

void terminal_start(const char *task_tag)
{
    tag = task_tag;
    terminal = fopencookie(NULL, "r", (cookie_io_functions_t){.read = read_line, .seek = seek});
    terminal->_fileno = STDIN_FILENO;
    stdin = terminal;
}

bool terminal_give_up(FILE *stream)
{
    if (stream != terminal) {
        return false;
    }
    tag = NULL;
    return true;
}
