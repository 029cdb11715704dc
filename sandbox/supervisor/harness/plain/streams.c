/* Stands in front of some of libc's functions, to show valgrind faults that it would pass over.
 * A program's own function of the same name still wins. */
#include <ctype.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include <valgrind/memcheck.h>

#include "../../control.h"
#include "../runtime.h"
#include "plain.h"

#define STANDARD_STREAMS 3
#define MOST_OPENINGS_NOTED 16
#define WIDEST_NUMBER 8
/* Of what one fwrite is given. */
#define MOST_BYTES_CHECKED 4096

static struct {
    __typeof__(read) *read;
    __typeof__(write) *write;
    __typeof__(close) *close;
    __typeof__(fdopen) *fdopen;
    __typeof__(fopen) *fopen;
    __typeof__(freopen) *freopen;
    __typeof__(fclose) *fclose;
    __typeof__(fputc) *fputc;
    __typeof__(fwrite) *fwrite;
    __typeof__(vfprintf) *vfprintf;
} libc;

static FILE *standard[STANDARD_STREAMS];
static const char *const STANDARD_NAMES[STANDARD_STREAMS] = {"closed stdin", "closed stdout",
                                                             "closed stderr"};

#define FIND(name) (libc.name = dlsym(RTLD_NEXT, #name))

void connect_checker(void)
{
    FIND(read);
    FIND(write);
    FIND(close);
    FIND(fdopen);
    FIND(fopen);
    FIND(freopen);
    FIND(fclose);
    FIND(fputc);
    FIND(fwrite);
    FIND(vfprintf);
    standard[0] = stdin;
    standard[1] = stdout;
    standard[2] = stderr;
    /* Valgrind has made a copy that the program cannot touch. */
    close(CHECKER_DESCRIPTOR);
}

void apply_options(const char *options, const char *tag)
{
    if (strchr(options, 's') != NULL) {
        strict_start();
    }
    if (strchr(options, 't') != NULL) {
        terminal_start(tag);
    }
    if (strchr(options, 'p') != NULL) {
        prints_start(tag);
    }
}

ssize_t read(int descriptor, void *buffer, size_t size)
{
    ssize_t length = libc.read(descriptor, buffer, size);
    if (descriptor == STDIN_FILENO) {
        terminal_note_read(length);
    }
    return length;
}

ssize_t write(int descriptor, const void *bytes, size_t size)
{
    if (descriptor == STDOUT_FILENO) {
        prints_note_write(size);
    }
    return libc.write(descriptor, bytes, size);
}

int close(int descriptor)
{
    strict_note_descriptor(descriptor, false);
    return libc.close(descriptor);
}

/* From now on it is the FILE that must be closed. */
FILE *fdopen(int descriptor, const char *mode)
{
    strict_note_descriptor(descriptor, false);
    return libc.fdopen(descriptor, mode);
}

/* So that an exercise whose solution lacks its data file is found out. */
static void note_reading(const char *path, bool is_open)
{
    static int noted;
    int reason = errno;
    if (path != NULL && (is_open ? path[0] != '/' : reason == ENOENT) &&
        noted++ < MOST_OPENINGS_NOTED) {
        record_begin(is_open ? "opened" : "not-found");
        record_field(path);
        record_end();
    }
    errno = reason;
}

int open(const char *path, int flags, ...)
{
    va_list rest;
    va_start(rest, flags);
    bool has_mode = (flags & O_CREAT) != 0 || (flags & O_TMPFILE) == O_TMPFILE;
    int file = openat(AT_FDCWD, path, flags, has_mode ? va_arg(rest, mode_t) : 0);
    va_end(rest);
    if ((flags & O_ACCMODE) != O_WRONLY) {
        note_reading(path, file >= 0);
    }
    strict_note_descriptor(file, true);
    return file;
}

FILE *fopen(const char *path, const char *mode)
{
    own_folder_check(path);
    FILE *stream = libc.fopen(path, mode);
    if (mode[0] == 'r' || (stream != NULL && strchr(mode, '+') != NULL)) {
        note_reading(path, stream != NULL);
    }
    return stream;
}

/* The standard streams are not on the heap, so closing one frees nothing that valgrind would guard. */
int fclose(FILE *stream)
{
    int result = libc.fclose(stream);
    for (int index = 0; index < STANDARD_STREAMS; index++) {
        if (stream == standard[index]) {
            VALGRIND_CREATE_BLOCK(stream, sizeof *stream, STANDARD_NAMES[index]);
            VALGRIND_MAKE_MEM_NOACCESS(stream, sizeof *stream);
        }
    }
    return result;
}

/* glibc lets a program open a standard stream again after closing it, and many do. */
FILE *freopen(const char *path, const char *mode, FILE *stream)
{
    own_folder_check(path);
    if (terminal_give_up(stream)) {
        stream = stdin = standard[0];
    }
    for (int index = 0; index < STANDARD_STREAMS; index++) {
        if (stream == standard[index]) {
            VALGRIND_MAKE_MEM_DEFINED(stream, sizeof *stream);
        }
    }
    FILE *result = libc.freopen(path, mode, stream);
    if (mode[0] == 'r') {
        note_reading(path, result != NULL);
    }
    return result;
}

/* Valgrind objects to a branch on an unset value. Whatever goes to stdout meets one already, in
 * the search for the end of a line. */
static void branch_on(const unsigned char *bytes, size_t count, FILE *stream)
{
    static volatile int lines;
    for (size_t index = 0; stream != standard[1] && index < count; index++) {
        if (bytes[index] == '\n') {
            lines = 1;
        }
    }
    (void)lines;
}

int fputc(int character, FILE *stream)
{
    branch_on(&(unsigned char){character}, 1, stream);
    return libc.fputc(character, stream);
}

int putc(int character, FILE *stream) __attribute__((alias("fputc")));

/* Only %c copies a value without looking at it. What it wrote is at the end of the buffer. */
int vfprintf(FILE *stream, const char *format, va_list values)
{
    int length = libc.vfprintf(stream, format, values);
    if (length > 0 && strchr(format, 'c') != NULL) {
        long held = stream->_IO_write_ptr - stream->_IO_write_base;
        long count = held < length ? held : length;
        branch_on((unsigned char *)stream->_IO_write_ptr - count, count, stream);
    }
    return length;
}

int fprintf(FILE *stream, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    int length = vfprintf(stream, format, values);
    va_end(values);
    return length;
}

static size_t count_unset(const unsigned char *marks, size_t most)
{
    size_t count = 0;
    while (count < most && marks[count] == 0xff) {
        count++;
    }
    return count;
}

/* A struct's padding is unset, and so is what follows a string's terminator, and neither is a
 * mistake. So this looks only for an unset number, or for text that runs on into unset bytes
 * which cannot be padding. It returns the length if there is neither. */
static size_t first_surely_unset(const unsigned char *bytes, const unsigned char *marks,
                                 size_t length, size_t element_size)
{
    if (element_size > 1 && element_size <= WIDEST_NUMBER) {
        for (size_t start = 0; start + element_size <= length; start += element_size) {
            if (count_unset(marks + start, element_size) == element_size) {
                return start;
            }
        }
    }
    size_t text = 0;
    while (text < length && marks[text] == 0 && (isprint(bytes[text]) || bytes[text] == '\n')) {
        text++;
    }
    size_t rest = length - text;
    bool may_be_padding = length % 4 == 0 && length > 4 && rest < WIDEST_NUMBER;
    return !may_be_padding && count_unset(marks + text, rest) == rest ? text : length;
}

size_t fwrite(const void *data, size_t size, size_t count, FILE *stream)
{
    unsigned char marks[MOST_BYTES_CHECKED];
    size_t length = size * count < sizeof marks ? size * count : sizeof marks;
    if (VALGRIND_GET_VBITS(data, marks, length) == 1 && memchr(marks, 0xff, length) != NULL) {
        size_t unset = first_surely_unset(data, marks, length, size);
        branch_on((const unsigned char *)data + unset, unset < length, stream);
    }
    return libc.fwrite(data, size, count, stream);
}
