/* Functions that read strings, or copy them. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "library.h"

int __asan_address_is_poisoned(const volatile void *address);

bool require_value(const void *value, size_t size)
{
    /* AddressSanitizer cannot be asked about just any address, but a marked one is safe. */
    if (!has_unset(value, size)) {
        return true;
    }
    if (!__asan_address_is_poisoned((const char *)value + size - 1)) {
        stop_for_unset((long)value, size);
    }
    return false;
}

/* Whether the search of a string can go on past this char. */
static bool continues(const char *place)
{
    return require_value(place, 1) && *place != '\0' && !__asan_address_is_poisoned(place);
}

void require_string(const char *text, size_t limit)
{
    for (size_t index = 0; text != NULL && index < limit && continues(text + index); index++) {
    }
}

/* Not strlen, since the program may have one of its own. */
static size_t length_of(const volatile char *text)
{
    size_t length = 0;
    while (text[length] != '\0') {
        length++;
    }
    return length;
}

char *mark_string_set(char *text)
{
    if (text != NULL) {
        mark_set(text, length_of(text) + 1);
    }
    return text;
}

#define READS_STRING(type, name, parameters, ...)                                                  \
    type STAND_IN(name) parameters                                                                 \
    {                                                                                              \
        require_string(text, NO_LIMIT);                                                            \
        return name(__VA_ARGS__);                                                                  \
    }

READS_STRING(size_t, strlen, (const char *text), text)
READS_STRING(char *, strchr, (const char *text, int wanted), text, wanted)
READS_STRING(char *, strrchr, (const char *text, int wanted), text, wanted)
READS_STRING(int, puts, (const char *text), text)
READS_STRING(int, fputs, (const char *text, FILE *file), text, file)

#define READS_TWO_STRINGS(type, name)                                                              \
    type STAND_IN(name)(char *text, const char *other)                                             \
    {                                                                                              \
        require_string(text, NO_LIMIT);                                                            \
        require_string(other, NO_LIMIT);                                                           \
        return name(text, other);                                                                  \
    }

READS_TWO_STRINGS(int, strcmp)
READS_TWO_STRINGS(int, strcasecmp)
READS_TWO_STRINGS(char *, strstr)
READS_TWO_STRINGS(char *, strpbrk)
READS_TWO_STRINGS(char *, strtok)
READS_TWO_STRINGS(size_t, strspn)
READS_TWO_STRINGS(size_t, strcspn)
READS_TWO_STRINGS(FILE *, fopen)

/* A number is read only as far as it goes, and the char after it decides that. */
static void note_number(const char *text, char *end, char **wanted_end)
{
    require_string(text, end - text + 1);
    if (wanted_end != NULL) {
        mark_set(wanted_end, sizeof *wanted_end);
        *wanted_end = end;
    }
}

#define READS_NUMBER(type, name, parameters, ...)                                                  \
    type STAND_IN(name) parameters                                                                 \
    {                                                                                              \
        char *end = (char *)text;                                                                  \
        type number = name(__VA_ARGS__);                                                           \
        note_number(text, end, wanted_end);                                                        \
        return number;                                                                             \
    }

READS_NUMBER(long, strtol, (const char *text, char **wanted_end, int base), text, &end, base)
READS_NUMBER(size_t, strtoul, (const char *text, char **wanted_end, int base), text, &end, base)
READS_NUMBER(double, strtod, (const char *text, char **wanted_end), text, &end)

int STAND_IN(atoi)(const char *text)
{
    return STAND_IN(strtol)(text, NULL, 10);
}

long STAND_IN(atol)(const char *text)
{
    return STAND_IN(strtol)(text, NULL, 10);
}

double STAND_IN(atof)(const char *text)
{
    return STAND_IN(strtod)(text, NULL);
}

int STAND_IN(strncmp)(const char *left, const char *right, size_t limit)
{
    for (size_t index = 0; index < limit; index++) {
        if (!continues(left + index) || !continues(right + index) || left[index] != right[index]) {
            break;
        }
    }
    return strncmp(left, right, limit);
}

char *STAND_IN(strcpy)(char *target, const char *source)
{
    require_string(source, NO_LIMIT);
    return mark_string_set(strcpy(target, source));
}

char *STAND_IN(strncpy)(char *target, const char *source, size_t size)
{
    require_string(source, size);
    strncpy(target, source, size);
    mark_set(target, size);
    return target;
}

char *STAND_IN(strcat)(char *target, const char *source)
{
    require_string(target, NO_LIMIT);
    require_string(source, NO_LIMIT);
    return mark_string_set(strcat(target, source));
}

char *STAND_IN(strncat)(char *target, const char *source, size_t limit)
{
    require_string(target, NO_LIMIT);
    require_string(source, limit);
    return mark_string_set(strncat(target, source, limit));
}

char *STAND_IN(strdup)(const char *text)
{
    require_string(text, NO_LIMIT);
    return mark_string_set(strdup(text));
}

char *STAND_IN(strndup)(const char *text, size_t limit)
{
    require_string(text, limit);
    return mark_string_set(strndup(text, limit));
}
