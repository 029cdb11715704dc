#include <stdio.h>
#include <string.h>

#include "exercise.h"
#include "pointerlab.h"

#define LENGTH(array) (sizeof(array) / sizeof(array)[0])
#define WORD_SIZE 16
#define TEXT_SIZE 2048

/* Aligned so that a short list's addresses rise in the order given, even when they are read as
 * text. An answer that sorts by address then fails in the same way on every run. */
static _Alignas(256) char letters[64][WORD_SIZE];

static const char *describe(char *text, char **words, size_t count)
{
    size_t used = 0;
    for (size_t index = 0; index < count; index++) {
        used += snprintf(text + used, TEXT_SIZE - used, "%s\"%.16s\"", index == 0 ? "" : ", ",
                         words[index]);
    }
    return text;
}

static size_t count_of(const char *word, char **words, size_t length)
{
    size_t count = 0;
    for (size_t index = 0; index < length; index++) {
        count += words[index] == word;
    }
    return count;
}

static void sort(char given[][WORD_SIZE], size_t length, size_t count)
{
    char *words[length];
    for (size_t index = 0; index < length; index++) {
        words[index] = memcpy(letters[index], given[index], WORD_SIZE);
    }
    char text[TEXT_SIZE];
    pl_input("words = %s", describe(text, words, length));
    pl_input("sort_strings(words, %zu)", count);
    sort_strings(words, count);

    bool intact = true;
    for (size_t index = 0; index < length; index++) {
        intact = intact && count_of(letters[index], words, length) == 1;
    }
    pl_observe_bool("words still holds each of its pointers once", intact);
    if (intact) {
        pl_observe("words afterwards", "%s", describe(text, words, length));
        pl_observe_bool("the letters stayed where they were",
                        memcmp(letters, given, length * WORD_SIZE) == 0);
    }
}

/* Right answers agree only on the sign. */
static void compare(const char *left, const char *right)
{
    char *words[] = {strcpy(letters[0], left), strcpy(letters[1], right)};
    char label[128];
    snprintf(label, sizeof label, "what compare_strings returns when words is \"%s\", \"%s\"", left,
             right);
    int order = compare_strings(&words[0], &words[1]);
    pl_observe(label, "%s",
               order < 0   ? "a negative number"
               : order > 0 ? "a positive number"
                           : "0");
}

static void spell(char *word, char lowest, char highest)
{
    int length = pl_random(1, WORD_SIZE - 1);
    for (int index = 0; index < length; index++) {
        word[index] = pl_random(lowest, highest);
    }
}

CASE("four words", .weight = 2,
     .note = "Each element is a pointer to a string. The letters decide the order, and only the "
             "pointers move.")
{
    char words[][WORD_SIZE] = {"pear", "fig", "watermelon", "apple"};
    sort(words, LENGTH(words), LENGTH(words));
}

CASE("words that start alike", .note = "The first letter that differs decides the order. A word "
                                       "comes before any longer word that starts with it.")
{
    char words[][WORD_SIZE] = {"cat", "cartwheels", "car", "cab", "cartwheeled"};
    sort(words, LENGTH(words), LENGTH(words));
}

CASE(
    "capitals, repeats and an empty string",
    .note = "In strcmp's order, the empty string is first, and capitals come before small letters.")
{
    char words[][WORD_SIZE] = {"ant", "Zoo", "bee", "", "ant"};
    sort(words, LENGTH(words), LENGTH(words));
}

CASE("the comparator by itself",
     .note = "The comparator gets the addresses of two elements. It answers negative for before, "
             "positive for after, and 0 for equal strings.")
{
    pl_input("compare_strings(&words[0], &words[1])");
    compare("fig", "pear");
    compare("pear", "fig");
    compare("fig", "fig");
}

HIDDEN_CASE("many words")
{
    char words[50][WORD_SIZE] = {0};
    for (size_t index = 0; index < LENGTH(words); index++) {
        spell(words[index], 'a', 'c');
    }
    sort(words, LENGTH(words), pl_random(35, 45));
}

HIDDEN_CASE("no words, one and two")
{
    char words[2][WORD_SIZE] = {0};
    spell(words[0], 'n', 'z');
    spell(words[1], 'a', 'm');
    for (size_t count = 0; count <= LENGTH(words); count++) {
        sort(words, LENGTH(words), count);
    }
}
