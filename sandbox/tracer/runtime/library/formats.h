/* Reads the formats of printf and scanf, as far as is needed to find their arguments. */
#ifndef FORMATS_H
#define FORMATS_H

#include "../tracer.h"

#define FLOATING_LETTERS "aAeEfFgG"

struct conversion {
    char letter;
    /* In printf the width is then an argument. In scanf nothing is stored. */
    bool has_star;
    int width;
    /* -1 if there is none. */
    int precision;
    bool has_precision_argument;
    int shorts;
    int longs;
    bool is_long_double;
    bool allocates;
};

bool is_one_of(char letter, const char *letters) PRIVATE(is_one_of);

/* Moves past the next conversion. Returns false at the end, or at one that it does not know. */
bool next_conversion(const char **format, struct conversion *conversion, bool is_scanf)
    PRIVATE(next_conversion);

#endif
