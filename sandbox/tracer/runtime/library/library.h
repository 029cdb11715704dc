/* Stand-ins for functions of the C library, which keeps no marks. Each calls the real one, and
 * does to the marks what that does to memory. ../../library-calls.ts finds them here. */
#ifndef LIBRARY_H
#define LIBRARY_H

#include <stdint.h>

#include "../marks.h"

#define STAND_IN(name) __pointerlab_library_##name
#define NO_LIMIT SIZE_MAX

/* Stops the program if the value is unset. One that is out of bounds is left for AddressSanitizer
 * to report, and gives false. */
bool require_value(const void *value, size_t size) PRIVATE(require_value);

/* The same for each char up to the terminator, or up to a limit. */
void require_string(const char *text, size_t limit) PRIVATE(require_string);

/* For a string that the library has written, with its terminator. Returns the string. */
char *mark_string_set(char *text) PRIVATE(mark_string_set);

#endif
