#include "exercise.h"
#include "pointerlab.h"

static void measure(const char *text)
{
    pl_input("text = \"%s\"", text);
    pl_observe_size("string_length(text)", string_length(text));
}

CASE("one word", .weight = 2, .note = "Count the letters, but not the '\\0' after them.")
{
    const char *words[] = {"cat", "apple", "window"};
    measure(words[pl_random(0, 2)]);
}

CASE("spaces and digits", .note = "Only '\\0' ends a string. A space or the digit '0' does not.")
{
    measure("room 101 is free");
}

CASE("an empty string", .note = "The very first char can be the terminator.")
{
    measure("");
}

HIDDEN_CASE("a long string of any chars")
{
    char text[400];
    int length = pl_random(300, 390);
    for (int i = 0; i < length; i++) {
        text[i] = (char)pl_random(1, 255);
    }
    text[pl_random(10, 19)] = '\n';
    text[length] = '\0';
    text[length + 1] = 'x';
    text[length + 2] = '\0';
    pl_observe_size("string_length(text)", string_length(text));
}
