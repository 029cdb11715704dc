/* Functions that print. A driver's observations are among them, since they print its values. */
#include <stdarg.h>
#include <stdio.h>
#include <time.h>

#include "../../../supervisor/harness/pointerlab.h"
#include "../effects.h"
#include "formats.h"
#include "library.h"

/* Where a va_list finds its values, as the x86-64 calling convention lays that down. */
#define INTEGERS_END 48
#define VECTORS_END 176

/* The registers still have the marks that they had at the call. */
static void require_next_argument(va_list arguments, bool is_floating, int size)
{
    static const enum place integers[] = {RDI, RSI, RDX, RCX, R8, R9};
    if (is_floating && arguments->fp_offset < VECTORS_END) {
        require_registers(1UL << (XMM0 + (arguments->fp_offset - INTEGERS_END) / 16), size);
    } else if (!is_floating && arguments->gp_offset < INTEGERS_END) {
        require_registers(1UL << integers[arguments->gp_offset / 8], size);
    } else {
        require_value(arguments->overflow_arg_area, size);
    }
}

static void require_printed(const char *format, va_list arguments)
{
    struct conversion conversion;
    require_string(format, NO_LIMIT);
    while (format != NULL && next_conversion(&format, &conversion, false)) {
        if (conversion.has_star) {
            va_arg(arguments, int);
        }
        if (conversion.has_precision_argument) {
            conversion.precision = va_arg(arguments, int);
        }
        bool is_floating = is_one_of(conversion.letter, FLOATING_LETTERS);
        if (is_floating && conversion.is_long_double) {
            uintptr_t next = (uintptr_t)arguments->overflow_arg_area;
            require_value((void *)(next + -next % sizeof(long double)), sizeof(double));
        } else {
            require_next_argument(arguments, is_floating, sizeof(int));
        }
        if (conversion.letter == 's' && conversion.longs == 0) {
            size_t limit = conversion.precision < 0 ? NO_LIMIT : (size_t)conversion.precision;
            require_string(va_arg(arguments, char *), limit);
        } else if (!is_floating) {
            va_arg(arguments, long);
        } else if (conversion.is_long_double) {
            va_arg(arguments, long double);
        } else {
            va_arg(arguments, double);
        }
    }
}

/* Declares `length`, which is what the call returns. */
#define PRINT(call)                                                                                \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    require_printed(format, arguments);                                                            \
    va_end(arguments);                                                                             \
    va_start(arguments, format);                                                                   \
    int length = call;                                                                             \
    va_end(arguments)

int STAND_IN(printf)(const char *format, ...)
{
    PRINT(vprintf(format, arguments));
    return length;
}

int STAND_IN(fprintf)(FILE *file, const char *format, ...)
{
    PRINT(vfprintf(file, format, arguments));
    return length;
}

int STAND_IN(vsprintf)(char *target, const char *format, va_list arguments)
{
    int length = vsprintf(target, format, arguments);
    mark_set(target, length < 0 ? 0 : length + 1UL);
    return length;
}

int STAND_IN(vsnprintf)(char *target, size_t size, const char *format, va_list arguments)
{
    int length = vsnprintf(target, size, format, arguments);
    size_t wanted = length < 0 ? 0 : length + 1UL;
    mark_set(target, wanted < size ? wanted : size);
    return length;
}

int STAND_IN(sprintf)(char *target, const char *format, ...)
{
    PRINT(STAND_IN(vsprintf)(target, format, arguments));
    return length;
}

int STAND_IN(snprintf)(char *target, size_t size, const char *format, ...)
{
    PRINT(STAND_IN(vsnprintf)(target, size, format, arguments));
    return length;
}

size_t STAND_IN(strftime)(char *target, size_t size, const char *format, const struct tm *time)
{
    size_t length = strftime(target, size, format, time);
    mark_set(target, length == 0 ? 0 : length + 1);
    return length;
}

static void require_values(const char *values, size_t count, size_t size)
{
    for (size_t index = 0; values != NULL && index < count; index++) {
        if (!require_value(values + index * size, size)) {
            return;
        }
    }
}

void STAND_IN(observe_ints)(const char *label, const int *values, size_t count)
{
    pl_observe_ints(label, values, count);
    require_values((const char *)values, count, sizeof *values);
}

void STAND_IN(observe_doubles)(const char *label, const double *values, size_t count)
{
    pl_observe_doubles(label, values, count);
    require_values((const char *)values, count, sizeof *values);
}

void STAND_IN(observe_string)(const char *label, const char *value)
{
    require_string(value, NO_LIMIT);
    pl_observe_string(label, value);
}
