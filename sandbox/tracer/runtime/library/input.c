/* Functions that fill memory from a file or a string. What they do not reach stays unset. */
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>
#include <wchar.h>

#include "formats.h"
#include "library.h"

ssize_t STAND_IN(read)(int file, void *target, size_t size)
{
    ssize_t length = read(file, target, size);
    mark_set(target, length > 0 ? length : 0);
    return length;
}

size_t STAND_IN(fread)(void *target, size_t size, size_t count, FILE *file)
{
    /* In bytes, so that a last element that is cut short is counted too. */
    size_t length = fread(target, 1, size * count, file);
    mark_set(target, length);
    return size == 0 ? 0 : length / size;
}

char *STAND_IN(fgets)(char *target, int size, FILE *file)
{
    return mark_string_set(fgets(target, size, file));
}

char *STAND_IN(getcwd)(char *target, size_t size)
{
    return mark_string_set(getcwd(target, size));
}

ssize_t STAND_IN(getdelim)(char **line, size_t *size, int delimiter, FILE *file)
{
    require_value(line, sizeof *line);
    ssize_t length = getdelim(line, size, delimiter, file);
    mark_set(size, sizeof *size);
    mark_set(*line, length < 0 ? 0 : length + 1);
    return length;
}

ssize_t STAND_IN(getline)(char **line, size_t *size, FILE *file)
{
    return STAND_IN(getdelim)(line, size, '\n', file);
}

static size_t size_of_number(struct conversion conversion)
{
    if (is_one_of(conversion.letter, FLOATING_LETTERS)) {
        return conversion.is_long_double ? sizeof(long double)
               : conversion.longs > 0    ? sizeof(double)
                                         : sizeof(float);
    }
    bool is_wide = conversion.longs > 0 || conversion.is_long_double || conversion.letter == 'p';
    return is_wide ? sizeof(long) : sizeof(int) >> conversion.shorts;
}

static void mark_converted(struct conversion conversion, void *target)
{
    if (conversion.allocates) {
        mark_set(target, sizeof(void *));
        target = *(void **)target;
    }
    if (conversion.letter == 'c') {
        size_t count = conversion.width > 0 ? conversion.width : 1;
        mark_set(target, count * (conversion.longs > 0 ? sizeof(wchar_t) : 1));
    } else if (is_one_of(conversion.letter, "s[")) {
        mark_string_set(target);
    } else {
        mark_set(target, size_of_number(conversion));
    }
}

/* The result of scanf says how many of the targets it has filled. */
static void mark_scanned(const char *format, va_list targets, int filled)
{
    struct conversion conversion;
    while (filled > 0 && next_conversion(&format, &conversion, true)) {
        if (conversion.has_star) {
            continue;
        }
        mark_converted(conversion, va_arg(targets, void *));
        filled -= conversion.letter != 'n';
    }
}

#define SCAN(call)                                                                                 \
    va_list targets;                                                                               \
    va_start(targets, format);                                                                     \
    int filled = call;                                                                             \
    va_end(targets);                                                                               \
    va_start(targets, format);                                                                     \
    mark_scanned(format, targets, filled);                                                         \
    va_end(targets);                                                                               \
    return filled

int STAND_IN(scanf)(const char *format, ...)
{
    SCAN(vscanf(format, targets));
}

int STAND_IN(fscanf)(FILE *file, const char *format, ...)
{
    SCAN(vfscanf(file, format, targets));
}

int STAND_IN(sscanf)(const char *text, const char *format, ...)
{
    require_string(text, NO_LIMIT);
    SCAN(vsscanf(text, format, targets));
}
