#include "frame.h"

#include <arpa/inet.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "fault.h"

void buffer_append(struct buffer *buffer, const void *bytes, size_t length)
{
    if (length == 0) {
        return;
    }
    if (buffer->length + length > buffer->capacity) {
        buffer->capacity = 2 * (buffer->length + length);
        buffer->bytes = realloc(buffer->bytes, buffer->capacity);
        require(buffer->bytes != NULL, "grow a buffer");
    }
    memcpy(buffer->bytes + buffer->length, bytes, length);
    buffer->length += length;
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->bytes);
    *buffer = (struct buffer){0};
}

void write_all(int descriptor, const char *bytes, size_t length)
{
    while (length > 0) {
        ssize_t written = write(descriptor, bytes, length);
        require(written > 0, "write");
        bytes += written;
        length -= written;
    }
}

static bool read_all(char *bytes, size_t length)
{
    while (length > 0) {
        ssize_t received = read(STDIN_FILENO, bytes, length);
        if (received <= 0) {
            return false;
        }
        bytes += received;
        length -= received;
    }
    return true;
}

bool frame_receive(struct buffer *frame)
{
    uint32_t header;
    if (!read_all((char *)&header, sizeof header)) {
        return false;
    }
    size_t length = ntohl(header);
    *frame = (struct buffer){.bytes = malloc(length), .length = length, .capacity = length};
    require(frame->bytes != NULL, "hold a request");
    return read_all(frame->bytes, length);
}

void frame_send(const struct buffer *frame)
{
    uint32_t header = htonl(frame->length);
    write_all(STDOUT_FILENO, (const char *)&header, sizeof header);
    write_all(STDOUT_FILENO, frame->bytes, frame->length);
}

bool frame_next(const struct buffer *frame, size_t *offset, struct field *field)
{
    if (*offset >= frame->length) {
        return false;
    }
    char *start = frame->bytes + *offset;
    size_t left = frame->length - *offset;
    size_t name_size = strnlen(start, left) + 1;
    uint32_t header;
    require(name_size + sizeof header < left, "read a field's name");
    memcpy(&header, start + name_size, sizeof header);

    field->name = start;
    field->value = start + name_size + sizeof header;
    field->length = ntohl(header);
    size_t size = name_size + sizeof header + field->length + 1;
    require(size <= left, "read a field's value");
    *offset += size;
    return true;
}

static bool find(const struct buffer *frame, const char *name, struct field *field)
{
    for (size_t offset = 0; frame_next(frame, &offset, field);) {
        if (strcmp(field->name, name) == 0) {
            return true;
        }
    }
    return false;
}

bool frame_has(const struct buffer *frame, const char *name)
{
    struct field field;
    return find(frame, name, &field);
}

struct field frame_field(const struct buffer *frame, const char *name)
{
    struct field field;
    if (!find(frame, name, &field)) {
        errx(70, "the request has no field named %s", name);
    }
    return field;
}

struct buffer frame_within(const struct buffer *frame, const char *name)
{
    struct field field = frame_field(frame, name);
    return (struct buffer){.bytes = field.value, .length = field.length};
}

long frame_number(const struct buffer *frame, const char *name)
{
    return atol(frame_field(frame, name).value);
}

char **frame_arguments(const struct buffer *frame)
{
    struct buffer list = {0};
    struct field field;
    for (size_t offset = 0; frame_next(frame, &offset, &field);) {
        if (strcmp(field.name, "arg") == 0) {
            buffer_append(&list, &field.value, sizeof field.value);
        }
    }
    char *end = NULL;
    buffer_append(&list, &end, sizeof end);
    return (char **)list.bytes;
}

void frame_add(struct buffer *frame, const char *name, const void *value, size_t length)
{
    uint32_t header = htonl(length);
    buffer_append(frame, name, strlen(name) + 1);
    buffer_append(frame, &header, sizeof header);
    buffer_append(frame, value, length);
    buffer_append(frame, "", 1);
}

void frame_add_text(struct buffer *frame, const char *name, const char *text)
{
    frame_add(frame, name, text, strlen(text));
}

void frame_add_number(struct buffer *frame, const char *name, long number)
{
    char text[32];
    snprintf(text, sizeof text, "%ld", number);
    frame_add_text(frame, name, text);
}
