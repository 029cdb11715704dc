/* The comparisons behind Unity's assertions. This file is built without the sanitizers' checks,
 * so it reads a program's memory through memcpy and its kin, which they do watch. */
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "unity-run.h"

#define NUMBER_SIZE 80
#define LONGEST_STRING 4000

static const char *const RELATION_WORDS[] = {
    [PL_EQUAL] = "",
    [PL_NOT_EQUAL] = "anything but ",
    [PL_GREATER_THAN] = "more than ",
    [PL_LESS_THAN] = "less than ",
    [PL_GREATER_OR_EQUAL] = "at least ",
    [PL_LESS_OR_EQUAL] = "at most ",
};

static struct assertion assertion_at(const char *site, const char *message)
{
    return (struct assertion){.site = site, .message = message, .element = -1, .relation = ""};
}

static bool is_related(enum pl_relation relation, bool is_equal, bool is_less, bool is_greater)
{
    switch (relation) {
    case PL_EQUAL:
        return is_equal;
    case PL_NOT_EQUAL:
        return !is_equal;
    case PL_GREATER_THAN:
        return is_greater;
    case PL_LESS_THAN:
        return is_less;
    case PL_GREATER_OR_EQUAL:
        return is_greater || is_equal;
    default:
        return is_less || is_equal;
    }
}

static int write_integer(char *text, enum pl_style style, long value)
{
    if (style == PL_POINTER && value == 0) {
        return sprintf(text, "NULL");
    }
    if (style == PL_CHAR) {
        bool is_printable = value >= ' ' && value <= '~';
        return sprintf(text, is_printable ? "'%c'" : "'\\x%02x'", (unsigned char)value);
    }
    return sprintf(text,
                   style == PL_SIGNED     ? "%ld"
                   : style == PL_UNSIGNED ? "%lu"
                                          : "0x%lX",
                   value);
}

static void check_integer(struct assertion assertion, enum pl_style style,
                          enum pl_relation relation, size_t margin, long expected, long actual)
{
    bool is_signed = style == PL_SIGNED || style == PL_CHAR;
    bool is_less = is_signed ? actual < expected : (size_t)actual < (size_t)expected;
    size_t distance = is_less ? (size_t)expected - actual : (size_t)actual - expected;
    if (is_related(relation, distance <= margin, is_less, !is_less && distance > 0)) {
        return;
    }
    char wanted[NUMBER_SIZE];
    char given[NUMBER_SIZE];
    int length = write_integer(wanted, style, expected);
    if (margin > 0) {
        sprintf(wanted + length, ", give or take %zu", margin);
    }
    write_integer(given, style, actual);
    assertion.relation = RELATION_WORDS[relation];
    unity_fail(&assertion, wanted, given);
}

static void check_real(struct assertion assertion, size_t size, enum pl_relation relation,
                       double margin, double precision, double expected, double actual)
{
    bool is_float = size == sizeof(float);
    double allowed = fabs(margin) + fabs(expected * precision);
    double distance = fabs(actual - expected);
    bool is_near = is_float ? (float)distance <= (float)allowed : distance <= allowed;
    bool both_are_nan = isnan(expected) && isnan(actual);
    bool is_equal = expected == actual || (isfinite(distance) && is_near) ||
                    (both_are_nan && (relation == PL_EQUAL || relation == PL_NOT_EQUAL));
    if (is_related(relation, is_equal, actual<expected, actual> expected)) {
        return;
    }
    char wanted[NUMBER_SIZE];
    char given[NUMBER_SIZE];
    int digits = is_float ? 7 : 15;
    sprintf(wanted, margin == 0 ? "%.*g" : "%.*g, give or take %g", digits, expected, margin);
    sprintf(given, "%.*g", digits, actual);
    assertion.relation = RELATION_WORDS[relation];
    unity_fail(&assertion, wanted, given);
}

static void write_string(char *text, const char *value, size_t longest)
{
    if (value == NULL) {
        strcpy(text, "NULL");
        return;
    }
    size_t length = strnlen(value, longest);
    bool is_cut = length > LONGEST_STRING;
    sprintf(text, "\"%.*s%s", is_cut ? LONGEST_STRING : (int)length, value, is_cut ? "..." : "\"");
}

static void check_string(struct assertion assertion, const char *expected, const char *actual,
                         size_t longest)
{
    bool either_is_null = expected == NULL || actual == NULL;
    if (either_is_null ? expected == actual : strncmp(expected, actual, longest) == 0) {
        return;
    }
    static char wanted[LONGEST_STRING + 8];
    static char given[LONGEST_STRING + 8];
    write_string(wanted, expected, longest);
    write_string(given, actual, longest);
    unity_fail(&assertion, wanted, given);
}

/* As in Unity, comparing nothing is a failure, and two null pointers are equal. */
static bool needs_comparing(struct assertion assertion, const void *expected, const void *actual,
                            size_t count)
{
    if (count == 0) {
        unity_fail(&assertion, "something to compare", "a length of 0");
    }
    if ((expected == NULL) != (actual == NULL)) {
        unity_fail(&assertion, expected ? "anything but NULL" : "NULL",
                   actual ? "not NULL" : "NULL");
    }
    return expected != NULL;
}

static void check_bytes(struct assertion assertion, const unsigned char *expected,
                        const unsigned char *actual, size_t size)
{
    if (!needs_comparing(assertion, expected, actual, size) ||
        memcmp(expected, actual, size) == 0) {
        return;
    }
    size_t offset = 0;
    while (offset + 1 < size && expected[offset] == actual[offset]) {
        offset++;
    }
    char wanted[NUMBER_SIZE];
    char given[NUMBER_SIZE];
    sprintf(wanted, "0x%02X at byte %zu", expected[offset], offset);
    sprintf(given, "0x%02X at byte %zu", actual[offset], offset);
    unity_fail(&assertion, wanted, given);
}

union element {
    int8_t byte;
    int16_t half;
    int32_t word;
    int64_t whole;
    float single;
    double real;
    const char *string;
};

static union element element_at(const char *address, size_t size)
{
    union element element = {.whole = 0};
    memcpy(&element, address, size);
    return element;
}

static long integer_in(union element element, enum pl_style style, size_t size)
{
    if (size == sizeof element.whole || (style != PL_SIGNED && style != PL_CHAR)) {
        return element.whole;
    }
    return size == 1 ? element.byte : size == 2 ? element.half : element.word;
}

static double real_in(union element element, size_t size)
{
    return size == sizeof element.single ? element.single : element.real;
}

void pl_unity_array(const char *site, const char *message, enum pl_style style, size_t size,
                    double margin, double precision, const void *expected, const void *actual,
                    size_t count, size_t step)
{
    struct assertion assertion = assertion_at(site, message);
    if (!needs_comparing(assertion, expected, actual, count)) {
        return;
    }
    for (size_t index = 0; index < count; index++) {
        const char *expected_at = (const char *)expected + index * step * size;
        const char *actual_at = (const char *)actual + index * size;
        assertion.element = index;
        if (style == PL_BYTES) {
            check_bytes(assertion, (const void *)expected_at, (const void *)actual_at, size);
            continue;
        }
        union element wanted = element_at(expected_at, size);
        union element given = element_at(actual_at, size);
        if (style == PL_STRING) {
            check_string(assertion, wanted.string, given.string, SIZE_MAX);
        } else if (style == PL_REAL) {
            check_real(assertion, size, PL_EQUAL, margin, precision, real_in(wanted, size),
                       real_in(given, size));
        } else {
            check_integer(assertion, style, PL_EQUAL, margin, integer_in(wanted, style, size),
                          integer_in(given, style, size));
        }
    }
}

void pl_unity_truth(const char *site, const char *message, int holds, const char *expected,
                    const char *otherwise)
{
    struct assertion assertion = assertion_at(site, message);
    if (!holds) {
        unity_fail(&assertion, expected, otherwise);
    }
}

void pl_unity_trait(const char *site, const char *message, enum pl_trait trait, int is_wanted,
                    double actual)
{
    const char *names[] = {"infinity", "-infinity", "NaN", "a finite number"};
    bool has[] = {actual == INFINITY, actual == -INFINITY, isnan(actual), isfinite(actual)};
    if (has[trait] == (is_wanted != 0)) {
        return;
    }
    char given[NUMBER_SIZE];
    sprintf(given, "%g", actual);
    struct assertion assertion = assertion_at(site, message);
    assertion.relation = RELATION_WORDS[is_wanted ? PL_EQUAL : PL_NOT_EQUAL];
    unity_fail(&assertion, names[trait], given);
}

void pl_unity_integer(const char *site, const char *message, enum pl_style style,
                      enum pl_relation relation, size_t margin, long expected, long actual)
{
    check_integer(assertion_at(site, message), style, relation, margin, expected, actual);
}

void pl_unity_real(const char *site, const char *message, size_t size, enum pl_relation relation,
                   double margin, double precision, double expected, double actual)
{
    check_real(assertion_at(site, message), size, relation, margin, precision, expected, actual);
}

void pl_unity_string(const char *site, const char *message, const char *expected,
                     const char *actual, size_t longest)
{
    check_string(assertion_at(site, message), expected, actual, longest);
}

void pl_unity_bytes(const char *site, const char *message, const void *expected, const void *actual,
                    size_t size)
{
    check_bytes(assertion_at(site, message), expected, actual, size);
}
