/* Holds a library call to the array that it was given. ../include passes its size and name.
 * Each check comes after the call, so that what ASan can see it still reports itself. */
#include <ctype.h>
#include <limits.h>
#include <sanitizer/common_interface_defs.h>
#include <signal.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../runtime.h"
#include "reads.h"

#define CHECKED_TARGETS 6

/* A last member of one element is the old way to write a flexible array, so it has no set size. */
static void check_fits(size_t stored, size_t room, const char *name)
{
    if (room <= 1 || stored <= room) {
        return;
    }
    dprintf(SANITIZER_DESCRIPTOR, "ERROR: Pointerlab: %zu bytes stored in %zu: %.80s\n", stored,
            room, name);
    __sanitizer_print_stack_trace();
    flush_last_words();
    signal(SIGABRT, SIG_DFL);
    abort();
}

static void check_string(const char *string, size_t room, const char *name)
{
    if (room > 1) {
        check_fits(strlen(string) + 1, room, name);
    }
}

/* Correct code clears a whole table from its first row, and a whole struct from its first member.
 * So only a member counts here, and only if the count was not worked out from a type. */
static void check_bytes(size_t stored, size_t room, const char *name, const char *count)
{
    if (room <= 1 || stored <= room) {
        return;
    }
    char last = name[strlen(name) - 1];
    bool is_member = name[0] != '*' && (isalnum((unsigned char)last) || last == '_');
    if (is_member && !strstr(count, "sizeof") && !strstr(count, "offsetof")) {
        check_fits(stored, room, name);
    }
}

char *__pointerlab_strcpy(char *(*call)(char *, const char *), size_t room, const char *name,
                          char *to, const char *from)
{
    char *result = call(to, from);
    check_string(to, room, name);
    return result;
}

char *__pointerlab_strncat(char *(*call)(char *, const char *, size_t), size_t room,
                           const char *name, char *to, const char *from, size_t most)
{
    char *result = call(to, from, most);
    check_string(to, room, name);
    return result;
}

void *__pointerlab_memcpy(void *(*call)(void *, const void *, size_t), size_t room,
                          const char *name, const char *count_text, void *to, const void *from,
                          size_t count)
{
    void *result = call(to, from, count);
    check_bytes(count, room, name, count_text);
    return result;
}

void *__pointerlab_memset(void *(*call)(void *, int, size_t), size_t room, const char *name,
                          const char *count_text, void *to, int byte, size_t count)
{
    void *result = call(to, byte, count);
    check_bytes(count, room, name, count_text);
    return result;
}

char *__pointerlab_fgets(const char *place, size_t room, const char *name, char *to, int size,
                         FILE *stream)
{
    char *result = fgets(to, size, stream);
    note_line(place, stream, result);
    if (result != NULL) {
        check_string(to, room, name);
    }
    return result;
}

size_t __pointerlab_fread(const char *place, size_t room, const char *name, const char *count_text,
                          void *to, size_t size, size_t count, FILE *stream)
{
    size_t result = fread(to, size, count, stream);
    note_line(place, stream, result == 0 && size * count > 0 ? NULL : "");
    check_bytes(size * result, room, name, count_text);
    return result;
}

int __pointerlab_sprintf(size_t room, const char *name, char *to, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    int length = vsprintf(to, format, values);
    va_end(values);
    check_fits(length + 1, room, name);
    return length;
}

int __pointerlab_snprintf(size_t room, const char *name, char *to, size_t size, const char *format,
                          ...)
{
    va_list values;
    va_start(values, format);
    int length = vsnprintf(to, size, format, values);
    va_end(values);
    size_t wanted = length + 1;
    check_fits(wanted < size ? wanted : size, room, name);
    return length;
}

/* Moves past the next conversion that has a target, and says whether it stores a string there.
 * A %n has a target, but is not among the conversions that scanf counts. */
static bool next_conversion(const char **format, int *left)
{
    const char *next = *format;
    while ((next = strchr(next, '%')) != NULL) {
        bool is_skipped = next[1] == '*' || next[1] == '%';
        next += 1 + strspn(next + 1, "*0123456789");
        bool is_string = *next == 's' || *next == '[';
        next += strspn(next, "hlLjztm");
        char conversion = *next;
        if (conversion == '[') {
            next += 1 + (next[1] == '^');
            next = *next == '\0' ? next : strchrnul(next + 1, ']');
        }
        next += *next != '\0';
        if (!is_skipped) {
            *format = next;
            *left -= conversion != 'n';
            return is_string;
        }
    }
    *left = 0;
    return false;
}

/* How many values a scanf with this format returns when all goes well. */
static int count_conversions(const char *format)
{
    int left = INT_MAX;
    int count = 0;
    while (left > 0) {
        count = INT_MAX - left;
        next_conversion(&format, &left);
    }
    return count;
}

/* It reads from the text if there is one, and otherwise from the stream. */
int __pointerlab_scanf(const char *place, FILE *stream, const char *text, const char *format, ...)
{
    va_list targets;
    va_start(targets, format);
    size_t rooms[CHECKED_TARGETS];
    const char *names[CHECKED_TARGETS];
    for (int index = 0; index < CHECKED_TARGETS; index++) {
        rooms[index] = va_arg(targets, size_t);
        names[index] = va_arg(targets, const char *);
    }

    va_list copy;
    va_copy(copy, targets);
    int result = text != NULL ? vsscanf(text, format, copy) : vfscanf(stream, format, copy);
    va_end(copy);

    va_copy(copy, targets);
    const char *first = result > 0 ? va_arg(copy, const char *) : "";
    va_end(copy);
    note_scan(place, stream, format, result, result < count_conversions(format), first);

    /* A $ gives the targets another order. */
    int left = strchr(format, '$') == NULL ? result : 0;
    for (int index = 0; index < CHECKED_TARGETS && left > 0; index++) {
        const char *target = va_arg(targets, const char *);
        if (next_conversion(&format, &left)) {
            check_string(target, rooms[index], names[index]);
        }
    }
    va_end(targets);
    return result;
}
