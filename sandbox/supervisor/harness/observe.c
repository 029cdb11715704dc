/* Turns a driver's values into text. Stored answer keys hold this text, so the
 * way that a value is written must never change. */
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <valgrind/memcheck.h>

#include "pointerlab.h"
#include "runtime.h"

#define FORMATTED_SIZE 8192

/* Under valgrind, reports a value that was never set, and writes that in its place. */
static bool is_set(const void *value, size_t size)
{
    if (VALGRIND_CHECK_MEM_IS_DEFINED(value, size) == 0) {
        return true;
    }
    record_append("(never set)");
    return false;
}

static void append_integer(long long value)
{
    char text[32];
    if (is_set(&value, sizeof value)) {
        snprintf(text, sizeof text, "%lld", value);
        record_append(text);
    }
}

/* The fewest digits, from 15 up, that still tell this double from every other. */
static void append_double(double value)
{
    char text[32];
    if (!is_set(&value, sizeof value)) {
        return;
    }
    if (isnan(value)) {
        record_append("NaN");
        return;
    }
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, value == 0 ? 0.0 : value);
        if (strtod(text, NULL) == value) {
            break;
        }
    }
    record_append(text);
}

static void append_int_at(const void *values, size_t index)
{
    append_integer(((const int *)values)[index]);
}

static void append_double_at(const void *values, size_t index)
{
    append_double(((const double *)values)[index]);
}

static void append_array(const void *values, size_t count, void (*append_at)(const void *, size_t))
{
    if (values == NULL) {
        record_append("NULL");
        return;
    }
    record_append("{");
    for (size_t index = 0; index < count; index++) {
        record_append(index == 0 ? "" : ", ");
        append_at(values, index);
    }
    record_append("}");
}

static void append_formatted(const char *format, va_list arguments)
{
    static char text[FORMATTED_SIZE];
    vsnprintf(text, sizeof text, format, arguments);
    record_append(text);
}

static void begin_input(const char *label)
{
    record_begin("input");
    record_field(label);
    record_append(" = ");
}

static void begin_observation(const char *label)
{
    record_begin("observation");
    record_field(label);
    record_field("");
}

void pl_input(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    record_begin("input");
    record_field("");
    append_formatted(format, arguments);
    record_end();
    va_end(arguments);
}

void pl_input_ints(const char *label, const int *values, size_t count)
{
    begin_input(label);
    append_array(values, count, append_int_at);
    record_end();
}

void pl_input_doubles(const char *label, const double *values, size_t count)
{
    begin_input(label);
    append_array(values, count, append_double_at);
    record_end();
}

void pl_observe(const char *label, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    begin_observation(label);
    append_formatted(format, arguments);
    record_end();
    va_end(arguments);
}

void pl_observe_bool(const char *label, bool value)
{
    begin_observation(label);
    if (is_set(&value, sizeof value)) {
        record_append(value ? "yes" : "no");
    }
    record_end();
}

void pl_observe_int(const char *label, long long value)
{
    begin_observation(label);
    append_integer(value);
    record_end();
}

void pl_observe_size(const char *label, size_t value)
{
    char text[32];
    begin_observation(label);
    if (is_set(&value, sizeof value)) {
        snprintf(text, sizeof text, "%zu", value);
        record_append(text);
    }
    record_end();
}

void pl_observe_double(const char *label, double value)
{
    begin_observation(label);
    append_double(value);
    record_end();
}

void pl_observe_string(const char *label, const char *value)
{
    begin_observation(label);
    if (value == NULL) {
        record_append("NULL");
    } else {
        record_append("\"");
        record_append(value);
        record_append("\"");
    }
    record_end();
}

void pl_observe_ints(const char *label, const int *values, size_t count)
{
    begin_observation(label);
    append_array(values, count, append_int_at);
    record_end();
}

void pl_observe_doubles(const char *label, const double *values, size_t count)
{
    begin_observation(label);
    append_array(values, count, append_double_at);
    record_end();
}
