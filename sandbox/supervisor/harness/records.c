/* Writes records to the host. It allocates nothing and uses no FILE, so it still
 * works after the student's code has damaged the heap or closed stdout. */
#include <string.h>
#include <unistd.h>

#include "runtime.h"

static struct {
    const char *tag;
    char bytes[4096];
    size_t length;
} pending;

static void flush(void)
{
    for (size_t sent = 0; sent < pending.length;) {
        ssize_t written = write(RECORDS_DESCRIPTOR, pending.bytes + sent, pending.length - sent);
        if (written <= 0) {
            break;
        }
        sent += written;
    }
    pending.length = 0;
}

static void put(char byte)
{
    if (pending.length == sizeof pending.bytes) {
        flush();
    }
    pending.bytes[pending.length++] = byte;
}

void records_open(const char *tag)
{
    pending.tag = tag;
}

void record_append(const char *text)
{
    for (; *text != '\0'; text++) {
        if (*text == '\n' || *text == '\t' || *text == '\\') {
            put('\\');
            put(*text == '\n' ? 'n' : *text == '\t' ? 't' : '\\');
        } else {
            put(*text);
        }
    }
}

void record_field(const char *text)
{
    put('\t');
    record_append(text);
}

void record_begin(const char *type)
{
    /* Ends any line that the student's code left open on this descriptor. */
    put('\n');
    record_append(pending.tag);
    record_field(type);
}

void record_end(void)
{
    put('\n');
    flush();
}
