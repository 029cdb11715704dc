#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "exercise.h"
#include "pointerlab.h"

static void observe_word(size_t index, const char *word, const char *line, size_t length)
{
    char label[40];
    snprintf(label, sizeof label, "words[%zu]", index);
    for (size_t at = 0; at <= length; at++) {
        if (word == line + at) {
            pl_observe(label, "&line[%zu], the string \"%s\"", at, word);
            return;
        }
    }
    pl_observe(label, "%s", word == NULL ? "NULL" : "an address outside the line");
}

static void split(const char *text, size_t capacity)
{
    char *line = strdup(text);
    char **words = calloc(capacity, sizeof *words);
    pl_input("split_words(line, words, %zu) with line = \"%s\"", capacity, text);
    size_t count = split_words(line, words, capacity);
    pl_observe_size("the number of words", count);
    for (size_t index = 0; index < count && index < capacity; index++) {
        observe_word(index, words[index], line, strlen(text));
    }
    free(words);
    free(line);
}

CASE(
    "three words", .weight = 2,
    .note =
        "Each word needs a '\\0' after it. The last word has one already, and the line ends there.")
{
    split("red green blue", 3);
}

CASE("extra spaces", .note = "Several spaces in a row do not make an empty word.")
{
    split("  to   be ", 4);
    split("   ", 4);
    split("", 4);
}

CASE("more words than room",
     .note = "Count every word, but store only as many as there is room for.")
{
    split("one two three four", 2);
}

HIDDEN_CASE("a long line")
{
    char text[301] = "";
    for (int i = 0; i < 300; i++) {
        text[i] = pl_random(0, 3) == 0 ? ' ' : pl_random('a', 'z');
    }
    split(text, 150);
    split(text, pl_random(1, 9));
    split(text, 0);
}
