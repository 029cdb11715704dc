import { CHECKER_START } from '../checker-start.ts';

/** It reads the .out files that outputs.ts writes. */
export const VPL_CHECKER = String.raw`/* Compares output by the rules of VPL. A .out file lists the outputs that are accepted,
 * each under one of the headings in KINDS. */
#include <math.h>
#include <regex.h>
${CHECKER_START}
struct number {
    bool is_whole;
    long long whole;
    double value;
};

/* Moves past the next number, if there is one. A run such as 3-4 is no number. */
static bool next_number(const char **text, struct number *number)
{
    for (;;) {
        const char *start = *text + strcspn(*text, "0123456789+-.");
        size_t length = strspn(start, "0123456789+-.eE");
        if (length == 0) {
            return false;
        }
        *text = start + length;
        char digits[400];
        if (length >= sizeof digits) {
            continue;
        }
        memcpy(digits, start, length);
        digits[length] = '\0';
        char *end;
        number->whole = strtoll(digits, &end, 10);
        number->is_whole = *end == '\0';
        number->value = strtod(digits, &end);
        if (*end == '\0') {
            return true;
        }
    }
}

static long count_numbers(const char *text)
{
    long count = 0;
    for (struct number number; next_number(&text, &number);) {
        count++;
    }
    return count;
}

static bool is_close(struct number wanted, struct number given)
{
    if (wanted.is_whole) {
        return given.is_whole && given.whole == wanted.whole;
    }
    double scale = wanted.value == 0 ? 1 : fabs(wanted.value);
    return fabs(given.value - wanted.value) / scale < 0.0001;
}

static bool ends_in_numbers(const char *expected, const char *actual)
{
    struct number wanted, given;
    for (long extra = count_numbers(actual) - count_numbers(expected); extra > 0; extra--) {
        next_number(&actual, &given);
    }
    while (next_number(&expected, &wanted)) {
        if (!next_number(&actual, &given) || !is_close(wanted, given)) {
            return false;
        }
    }
    return true;
}

static bool has_numbers(const char *expected, const char *actual)
{
    return count_numbers(expected) == count_numbers(actual) && ends_in_numbers(expected, actual);
}

static bool is_letter(unsigned char byte)
{
    return isalnum(byte) || byte > 127;
}

/* Moves the end back to the start of the last word, and returns that word's length. */
static size_t last_word(const char *text, size_t *end)
{
    while (*end > 0 && !is_letter(text[*end - 1])) {
        --*end;
    }
    size_t after = *end;
    while (*end > 0 && is_letter(text[*end - 1])) {
        --*end;
    }
    return after - *end;
}

static bool ends_in_words(const char *expected, const char *actual)
{
    size_t wanted = strlen(expected);
    size_t given = strlen(actual);
    for (size_t length; (length = last_word(expected, &wanted)) > 0;) {
        if (last_word(actual, &given) != length ||
            strncasecmp(expected + wanted, actual + given, length) != 0) {
            return false;
        }
    }
    return true;
}

/* One newline at the end does not count, unless the expected text has one or is empty. */
static size_t length_that_counts(const char *expected, const char *actual)
{
    size_t wanted = strlen(expected);
    size_t given = strlen(actual);
    bool may_drop = wanted > 0 && expected[wanted - 1] != '\n';
    return may_drop && given > 0 && actual[given - 1] == '\n' ? given - 1 : given;
}

static bool ends_in_text(const char *expected, const char *actual)
{
    size_t wanted = strlen(expected);
    size_t given = length_that_counts(expected, actual);
    return given >= wanted && memcmp(expected, actual + given - wanted, wanted) == 0;
}

static bool is_text(const char *expected, const char *actual)
{
    return length_that_counts(expected, actual) == strlen(expected) &&
           ends_in_text(expected, actual);
}

/* The expected text is /PATTERN/FLAGS, with a POSIX extended pattern. */
static bool has_pattern(const char *expected, const char *actual)
{
    const char *flags = strrchr(expected, '/');
    if (flags == NULL || flags == expected) {
        exit(BROKEN);
    }
    int options = REG_EXTENDED | REG_NOSUB;
    options |= strchr(flags, 'i') ? REG_ICASE : 0;
    options |= strchr(flags, 'm') ? REG_NEWLINE : 0;
    char *pattern = strndup(expected + 1, flags - expected - 1);
    regex_t compiled;
    if (pattern == NULL || regcomp(&compiled, pattern, options) != 0) {
        exit(BROKEN);
    }
    bool is_found = regexec(&compiled, actual, 0, NULL, 0) == 0;
    regfree(&compiled);
    free(pattern);
    return is_found;
}

static bool has_status(const char *expected, const char *actual)
{
    char *status = read_text("status");
    bool is_right = atoi(status) == atoi(expected);
    free(status);
    return is_right;
}

static const struct kind {
    const char *heading;
    bool (*accepts)(const char *expected, const char *actual);
} KINDS[] = {
    {"[these numbers]\n", has_numbers},
    {"[ending in these numbers]\n", ends_in_numbers},
    {"[ending in these words]\n", ends_in_words},
    {"[this text]\n", is_text},
    {"[ending in this text]\n", ends_in_text},
    {"[matching this pattern]\n", has_pattern},
    {"[or any output, with this exit status]\n", has_status},
};

static const struct kind *kind_at(const char *line)
{
    for (size_t index = 0; index < sizeof KINDS / sizeof KINDS[0]; index++) {
        if (strncmp(line, KINDS[index].heading, strlen(KINDS[index].heading)) == 0) {
            return &KINDS[index];
        }
    }
    return NULL;
}

static int judge(char *rest, const char *actual)
{
    while (*rest != '\0') {
        const struct kind *kind = kind_at(rest);
        if (kind == NULL) {
            return BROKEN;
        }
        char *expected = rest + strlen(kind->heading);
        rest = expected;
        while (*rest != '\0' && kind_at(rest) == NULL) {
            rest += strcspn(rest, "\n");
            rest += *rest == '\n';
        }
        /* The newline before the next heading is no part of the text. */
        if (rest[-1] == '\n') {
            rest[-1] = '\0';
        }
        if (kind->accepts(rest == expected ? "" : expected, actual)) {
            return RIGHT;
        }
    }
    return WRONG;
}

int main(int argc, char **argv)
{
    if (argc != 4) {
        return BROKEN;
    }
    char *expected = read_text(argv[2]);
    char *actual = read_text(argv[3]);
    int ruling = judge(expected, actual);
    free(expected);
    free(actual);
    return ruling;
}
`;
