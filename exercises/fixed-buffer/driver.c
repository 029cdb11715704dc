#include <string.h>

#include "exercise.h"
#include "pointerlab.h"

static void observe_text(char (*buffer)[10])
{
    if (memchr(*buffer, '\0', sizeof *buffer) == NULL) {
        pl_observe("buffer after the call", "%s", "10 characters with no '\\0' to end them");
    } else {
        pl_observe("buffer after the call", "\"%s\"", *buffer);
    }
}

static void store(const char *text)
{
    char buffer[10];
    memset(buffer, '#', sizeof buffer);
    pl_input("set_text(&buffer, \"%s\"), with buffer full of '#'", text);
    size_t length = set_text(&buffer, text);
    observe_text(&buffer);
    pl_observe_size("what set_text returns", length);
}

static void replace(char (*buffer)[10], char from, char to)
{
    pl_input("replace_char(&buffer, '%c', '%c'), with \"%s\" in buffer", from, to, *buffer);
    replace_char(buffer, from, to);
    observe_text(buffer);
}

static void make_word(char *word, int length)
{
    for (int i = 0; i < length; i++) {
        word[i] = pl_random('a', 'd');
    }
    word[length] = '\0';
}

CASE("short text",
     .note = "Copy the characters, put a '\\0' after them, and return how many there are.")
{
    store("banana");
    store("");
}

CASE("text that just fits",
     .note = "The array has 10 bytes, which is room for 9 characters and the '\\0'.")
{
    store("pineapple");
}

CASE("text that is too long", .weight = 2,
     .note =
         "Keep the first 9 characters, so that the '\\0' fits too, and return how many you kept.")
{
    store("strawberries");
    store("watermelon");
}

CASE("replacing a letter", .weight = 2,
     .note = "*buffer is the array. Check each of its characters, up to the '\\0'.")
{
    char buffer[10] = "banana";
    replace(&buffer, 'a', 'o');
}

CASE("old text after the end",
     .note =
         "The string ends at its first '\\0'. Change the matches before it, and nothing after it.")
{
    char buffer[10] = "tea\0treat";
    pl_input("char buffer[10] = \"tea\\0treat\";");
    replace(&buffer, 't', 's');
    pl_observe("the 5 bytes after the '\\0'", "\"%.5s\"", buffer + 4);
}

HIDDEN_CASE("text of every length")
{
    char word[61];
    for (int length = 0; length <= 11; length++) {
        make_word(word, length);
        store(word);
    }
    make_word(word, pl_random(30, 60));
    store(word);
}

HIDDEN_CASE("replacing at both ends")
{
    char buffer[10] = "";
    replace(&buffer, 'a', 'b');
    for (int length = 1; length <= 9; length++) {
        make_word(buffer, length);
        buffer[length - 1] = buffer[0];
        replace(&buffer, buffer[0], pl_random('p', 'y'));
    }
    replace(&buffer, 'z', 'a');
}
