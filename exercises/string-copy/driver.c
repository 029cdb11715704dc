#include <string.h>

#include "exercise.h"
#include "pointerlab.h"

/* Every char of the array is set beforehand, so a copy with no terminator can be shown. */
static void copy(char *destination, size_t size, const char *source)
{
    char before[size];
    memcpy(before, destination, size);
    pl_input("char destination[%zu] = \"%s\"", size, destination);
    pl_input("string_copy(destination, \"%s\")", source);
    char *result = string_copy(destination, source);
    pl_observe("destination after the call", "\"%.*s\"", (int)size, destination);
    pl_observe_bool("it returns the start of destination", result == destination);
    size_t used = strlen(source) + 1;
    pl_observe_bool("the chars after the copy are unchanged",
                    memcmp(destination + used, before + used, size - used) == 0);
}

CASE("an exact fit", .weight = 2,
     .note = "Copy the chars into the caller's array, and return the address where it starts.")
{
    const char *sources[] = {"Venus", "Earth", "Pluto"};
    char destination[6] = "-----";
    copy(destination, sizeof destination, sources[pl_random(0, 2)]);
}

CASE("over a longer string", .note = "The copy needs a '\\0' of its own, or the old text runs on.")
{
    char destination[8] = "Jupiter";
    copy(destination, sizeof destination, "Mars");
}

CASE("an empty string", .note = "An empty string still has one char to copy: its '\\0'.")
{
    char destination[5] = "Moon";
    copy(destination, sizeof destination, "");
}

HIDDEN_CASE("a long string with spaces")
{
    char source[320] = "";
    int length = pl_random(270, 310);
    for (int i = 0; i < length; i++) {
        source[i] = i % 9 == 4 ? ' ' : pl_random('0', 'z');
    }
    char destination[320] = "";
    memset(destination, '-', sizeof destination - 1);
    copy(destination, sizeof destination, source);
}
