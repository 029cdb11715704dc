#include <stdlib.h>
#include <string.h>

#include "exercise.h"
#include "pointerlab.h"

/* The stream is given its buffer, so that reading it allocates nothing. */
static FILE *open_text(char *text)
{
    static char buffer[BUFSIZ];
    FILE *file = fmemopen(text, strlen(text), "r");
    setvbuf(file, buffer, _IOFBF, sizeof buffer);
    return file;
}

static void read_lines(char *text, int calls)
{
    FILE *file = open_text(text);
    for (int call = 1; call <= calls; call++) {
        char label[40];
        snprintf(label, sizeof label, "call %d of read_line(file)", call);
        char *line = read_line(file);
        pl_observe_string(label, line);
        free(line);
    }
    fclose(file);
}

static char *add_line(char *end, int length)
{
    for (int i = 0; i < length; i++) {
        *end++ = pl_random('a', 'z');
    }
    *end++ = '\n';
    *end = '\0';
    return end;
}

CASE("short lines", .weight = 2,
     .note = "An empty line is not the end of the file, and the last line may have no newline.")
{
    char text[] = "green tea\n\nmilk";
    pl_input("file holds \"green tea\\n\\nmilk\"");
    read_lines(text, 4);
}

CASE("longer and longer lines", .weight = 2,
     .note = "A line that just fills your block still needs room for its '\\0'.")
{
    char text[600];
    char *end = text;
    for (int length = 1; length <= 256; length *= 2) {
        end = add_line(end, length);
    }
    pl_input("file holds lines of 1, 2, 4, 8, 16, 32, 64, 128 and 256 letters");
    read_lines(text, 10);
}

CASE("an allocation fails", .note = "After a failure, free the line so far and return NULL.")
{
    char text[302];
    add_line(text, 300);
    pl_input("file holds a line of 300 letters, and each allocation fails in turn");
    size_t nth = 0;
    bool failed = true;
    bool handled = true;
    while (failed) {
        FILE *file = open_text(text);
        pl_fail_allocation(++nth);
        char *line = read_line(file);
        failed = pl_restore_allocation();
        handled = handled && (line == NULL) == failed;
        free(line);
        fclose(file);
    }
    pl_observe_bool("it allocates, and handles every failure", nth > 1 && handled);
}

HIDDEN_CASE("a very long line, and a char that looks like EOF")
{
    static char text[12000];
    int length = pl_random(9000, 11000);
    char *end = add_line(text, length);
    text[pl_random(100, 200)] = (char)0xff;
    add_line(end, pl_random(1, 9));
    FILE *file = open_text(text);
    char *first = read_line(file);
    char *second = read_line(file);
    text[length] = '\0';
    pl_observe_bool("the first line is whole", first != NULL && strcmp(first, text) == 0);
    pl_observe_string("the second line", second);
    free(first);
    free(second);
    fclose(file);
}
