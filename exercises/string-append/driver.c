#include <string.h>

#include "exercise.h"
#include "pointerlab.h"

static void start_with(char *destination, size_t size, const char *text)
{
    memset(destination, '#', size);
    strcpy(destination, text);
    pl_input("destination has %zu chars: \"%s\", its '\\0', and '#' in the rest", size, text);
}

static void append(char *destination, size_t size, const char *source)
{
    pl_input("string_append(destination, \"%s\")", source);
    char *result = string_append(destination, source);
    pl_observe("destination after the call", "\"%.*s\"", (int)size, destination);
    pl_observe_bool("it returns the start of destination", result == destination);
}

CASE("an exact fit", .weight = 2,
     .note = "The first new char takes the place of the old '\\0'. Return the start of the array.")
{
    const char *endings[] = {"coat", "drop", "fall"};
    char destination[9];
    start_with(destination, sizeof destination, "rain");
    append(destination, sizeof destination, endings[pl_random(0, 2)]);
}

CASE("room to spare", .note = "The spare chars are not zero, so you must write the new '\\0'.")
{
    char destination[12];
    start_with(destination, sizeof destination, "sun");
    append(destination, sizeof destination, "set");
}

CASE("empty strings", .note = "The '\\0' can be the very first char of either string.")
{
    char destination[8];
    start_with(destination, sizeof destination, "");
    append(destination, sizeof destination, "snow");
    append(destination, sizeof destination, "");
}

HIDDEN_CASE("many pieces")
{
    char destination[400];
    start_with(destination, sizeof destination, "0 ");
    for (int turn = 0; turn < 6; turn++) {
        char piece[61] = "";
        int length = pl_random(45, 60);
        for (int i = 0; i < length; i++) {
            piece[i] = pl_random('a', 'z');
        }
        append(destination, sizeof destination, piece);
    }
}
