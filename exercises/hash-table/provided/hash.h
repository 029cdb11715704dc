#ifndef HASH_H
#define HASH_H

#include <stddef.h>

/* Equal strings give the same number. It can be very large. */
size_t hash_string(const char *text);

#endif
