#include "formats.h"

bool is_one_of(char letter, const char *letters)
{
    while (*letters != '\0' && *letters != letter) {
        letters++;
    }
    return *letters != '\0';
}

static bool take(const char **text, const char *letters)
{
    bool is_there = is_one_of(**text, letters);
    *text += is_there;
    return is_there;
}

static int take_number(const char **text)
{
    unsigned number = 0;
    while (take(text, "0123456789")) {
        number = number * 10 + ((*text)[-1] - '0');
    }
    return number;
}

static bool find_conversion(const char **text)
{
    while (**text != '\0') {
        if (*(*text)++ == '%' && !take(text, "%")) {
            return true;
        }
    }
    return false;
}

/* A set's first member can be a closing bracket. */
static void skip_set(const char **text)
{
    take(text, "^");
    take(text, "]");
    while (**text != '\0' && !take(text, "]")) {
        (*text)++;
    }
}

bool next_conversion(const char **format, struct conversion *conversion, bool is_scanf)
{
    if (!find_conversion(format)) {
        return false;
    }
    while (take(format, "-+ #0'")) {
    }
    *conversion = (struct conversion){.precision = -1};
    conversion->has_star = take(format, "*");
    conversion->width = take_number(format);
    if (take(format, ".")) {
        conversion->has_precision_argument = take(format, "*");
        conversion->precision = take_number(format);
    }
    conversion->allocates = is_scanf && take(format, "m");
    while (take(format, "h")) {
        conversion->shorts++;
    }
    while (take(format, "ljzt")) {
        conversion->longs++;
    }
    conversion->is_long_double = take(format, "Lq");
    conversion->letter = **format;
    if (is_scanf && take(format, "[")) {
        skip_set(format);
        return true;
    }
    return take(format, "diouxXcspn" FLOATING_LETTERS);
}
