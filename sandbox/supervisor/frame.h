/* The wire format. A frame is a 32-bit big-endian length, then fields. A field
 * is a name, a NUL, a 32-bit length, the value, and another NUL, so that a text
 * value can be used where it lies. Numbers are decimal text. */
#ifndef FRAME_H
#define FRAME_H

#include <stdbool.h>
#include <stddef.h>

struct buffer {
    char *bytes;
    size_t length;
    size_t capacity;
};

struct field {
    const char *name;
    char *value;
    size_t length;
};

void buffer_append(struct buffer *buffer, const void *bytes, size_t length);
void buffer_free(struct buffer *buffer);
void write_all(int descriptor, const char *bytes, size_t length);

/* Returns false when the host has closed the stream. */
bool frame_receive(struct buffer *frame);
void frame_send(const struct buffer *frame);

/* Steps through the fields. Start with *offset at 0. */
bool frame_next(const struct buffer *frame, size_t *offset, struct field *field);
bool frame_has(const struct buffer *frame, const char *name);
struct field frame_field(const struct buffer *frame, const char *name);
long frame_number(const struct buffer *frame, const char *name);
/* A field whose value is itself fields. It shares the outer frame's memory. */
struct buffer frame_within(const struct buffer *frame, const char *name);
/* The "arg" fields as a NULL-terminated list, which the caller frees. */
char **frame_arguments(const struct buffer *frame);

void frame_add(struct buffer *frame, const char *name, const void *value, size_t length);
void frame_add_text(struct buffer *frame, const char *name, const char *text);
void frame_add_number(struct buffer *frame, const char *name, long number);

#endif
