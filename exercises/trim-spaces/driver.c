#include <stdlib.h>
#include <string.h>

#include "exercise.h"
#include "pointerlab.h"

/* The copy has no spare room, so a step outside the string is noticed. */
static void trim_copy(const char *original, const char *shown)
{
    char *text = strdup(original);
    pl_input("text = %s", shown);
    trim(text);
    pl_observe_string("text after the call", text);
    free(text);
}

#define TRIM(literal) trim_copy(literal, #literal)

CASE("spaces at both ends", .weight = 2,
     .note = "The text that you keep must move to the start of the caller's array.")
{
    TRIM("  green  tea ");
}

CASE("tabs, newlines, and nothing to trim",
     .note = "Tabs and newlines are white space too. A string with none stays as it is.")
{
    TRIM("\t milk\r\n");
    TRIM("x");
}

CASE("nothing to keep", .note = "When every char is white space, stop at the ends of the string.")
{
    TRIM("   ");
    TRIM("");
}

HIDDEN_CASE("long strings, with spaces at one end")
{
    char text[400] = "";
    int spaces = pl_random(1, 30);
    int length = pl_random(300, 350);
    memset(text, ' ', spaces);
    for (int i = 0; i < length; i++) {
        text[spaces + i] = i % 8 == 5 ? ' ' : pl_random('a', 'z');
    }
    strcat(text, "!");
    trim_copy(text, "a long string that starts with spaces");
    strcat(text, " \t\n");
    trim_copy(text + spaces, "a long string that ends with white space");
}
