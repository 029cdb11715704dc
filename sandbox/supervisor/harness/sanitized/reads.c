/* Notes the reads that did not get what they asked for, and the files that did not open. Neither
 * is a fault, since correct programs read until a read fails. They explain faults that follow. */
#include "reads.h"

#include <errno.h>
#include <stdio_ext.h>
#include <string.h>

#include "../runtime.h"

#define MOST_PLACES 64
#define MOST_NOTES 32
#define LONGEST_EXCERPT 20
/* A read that fails this often is in a loop that takes no notice. */
#define REPEATED 3

struct call {
    const char *place;
    bool is_scan;
    long successes;
    /* In a row, at one point of the input. */
    long failures;
    const char *stopped_at;
    /* By whether the input had ended, and whether the failure was repeated. */
    bool is_noted[2][2];
    bool took_newline;
};

/* The stream whose last read was a scanf that stopped at the end of a number or a word. */
static FILE *stopped_short;

/* Places are string literals, so one call always gives the same address. A scanf often shares its
 * line with a getchar. */
static struct call *call_at(const char *place, bool is_scan)
{
    static struct call calls[MOST_PLACES];
    for (int index = 0; index < MOST_PLACES; index++) {
        if (calls[index].place == NULL ||
            (calls[index].place == place && calls[index].is_scan == is_scan)) {
            calls[index].place = place;
            calls[index].is_scan = is_scan;
            return &calls[index];
        }
    }
    return NULL;
}

static void record_number(long number)
{
    char digits[24];
    snprintf(digits, sizeof digits, "%ld", number);
    record_field(digits);
}

static void note(const struct call *call, const char *problem, int filled, const char *text)
{
    static int noted;
    if (noted == MOST_NOTES) {
        return;
    }
    noted++;
    record_begin("misread");
    record_field(call->place);
    record_field(problem);
    record_field(text);
    record_number(filled);
    record_number(call->successes);
    record_field(call->failures >= REPEATED ? "repeated" : "");
    record_field(call->is_scan ? "scan" : "");
    record_end();
}

/* What the stream would give next, up to the end of its line. It stays unread. */
static void peek(const FILE *stream, char excerpt[LONGEST_EXCERPT + 1])
{
    const char *next = stream->_IO_read_ptr;
    for (int length = 0; length < LONGEST_EXCERPT && next < stream->_IO_read_end; length++) {
        excerpt[length] = *next++;
        if (excerpt[length] == '\n') {
            break;
        }
    }
}

static void note_failure(struct call *call, FILE *stream, int filled)
{
    bool has_ended = stream != NULL && feof(stream);
    const char *stopped_at = stream != NULL && !has_ended ? stream->_IO_read_ptr : NULL;
    call->failures = stopped_at == call->stopped_at ? call->failures + 1 : 1;
    call->stopped_at = stopped_at;
    bool *is_noted = &call->is_noted[has_ended][stream != NULL && call->failures >= REPEATED];
    if (*is_noted) {
        return;
    }
    *is_noted = true;
    int reason = errno;
    char excerpt[LONGEST_EXCERPT + 1] = "";
    const char *problem = "mismatch";
    if (has_ended) {
        problem = stream == stdin && ftell(stream) <= 0 ? "empty" : "ended";
    } else if (stream != NULL && (ferror(stream) || !__freadable(stream))) {
        problem = "unreadable";
    } else if (stream != NULL) {
        peek(stream, excerpt);
    }
    note(call, problem, filled, excerpt);
    errno = reason;
}

static void note_success(struct call *call, FILE *stream, bool is_newline)
{
    if (is_newline && stream == stopped_short && !call->took_newline) {
        call->took_newline = true;
        note(call, "newline", 0, "");
    }
    call->successes++;
}

void note_scan(const char *place, FILE *stream, const char *format, int filled, bool is_short,
               const char *first)
{
    struct call *call = call_at(place, true);
    if (call != NULL && is_short) {
        note_failure(call, stream, filled < 0 ? 0 : filled);
    } else if (call != NULL) {
        note_success(call, stream,
                     stream != NULL && strncmp(format, "%c", 2) == 0 && *first == '\n');
    }
    if (stream != NULL && *format != '\0') {
        stopped_short = strchr("diufgxs]", format[strlen(format) - 1]) != NULL ? stream : NULL;
    }
}

void note_line(const char *place, FILE *stream, const char *start)
{
    struct call *call = call_at(place, false);
    if (call != NULL && start == NULL) {
        note_failure(call, stream, 0);
    } else if (call != NULL) {
        note_success(call, stream, *start == '\n');
    }
    stopped_short = NULL;
}

static int note_character(const char *place, FILE *stream, int character)
{
    static bool seen_last_byte;
    char start = character;
    note_line(place, stream, character == EOF ? NULL : &start);
    /* Kept in a char, it cannot be told from EOF. */
    if (character == (unsigned char)EOF && !seen_last_byte) {
        seen_last_byte = true;
        note(&(struct call){.place = place}, "byte-255", 0, "");
    }
    return character;
}

/* Each is handed the function that the program named, which may be one of its own. */
int __pointerlab_getchar(const char *place, int (*get)(void))
{
    return note_character(place, stdin, get());
}

int __pointerlab_getc(const char *place, int (*get)(FILE *), FILE *stream)
{
    return note_character(place, stream, get(stream));
}

FILE *__pointerlab_fopen(const char *place, FILE *(*open)(const char *, const char *),
                         const char *path, const char *mode)
{
    FILE *stream = open(path, mode);
    int reason = errno;
    struct call *call = stream == NULL ? call_at(place, false) : NULL;
    if (call != NULL && call->failures++ == 0) {
        char name[4 * LONGEST_EXCERPT] = "";
        if (path != NULL && reason == ENOENT) {
            strncat(name, path, sizeof name - 1);
        }
        note(call, "unopened", 0, name);
    }
    errno = reason;
    return stream;
}
