#include <stdio.h>

#include "exercise.h"
#include "pointerlab.h"

static void write_english(FILE *out, const struct type_level *levels)
{
    for (int i = 0; i < TYPE_LEVELS; i++) {
        const struct type_level *level = &levels[i];
        if (level->kind == KIND_FUNCTION) {
            fprintf(out, "function %s", level->words);
            return;
        }
        if (level->kind == KIND_ARRAY) {
            if (i + 1 == TYPE_LEVELS || levels[i + 1].size == 0) {
                break;
            }
            fprintf(out, "array of %zu, each of type ", level->size / levels[i + 1].size);
            continue;
        }
        fputs(level->is_const ? "const " : "", out);
        fputs(level->is_volatile ? "volatile " : "", out);
        if (level->kind == KIND_PLAIN) {
            fputs(level->words, out);
            return;
        }
        fputs("pointer to ", out);
    }
    fputs("...", out);
}

static void observe_type(const char *name)
{
    char english[400] = "";
    FILE *out = fmemopen(english, sizeof english, "w");
    write_english(out, type_levels(name));
    fclose(out);
    pl_input("your typedef of %s", name);
    pl_observe(name, "%s", english);
}

static void observe_step(const char *name, int steps)
{
    pl_input("p + %d, where p is a %s", steps, name);
    pl_observe_size("how many bytes past p that is", steps * type_levels(name)[1].size);
}

CASE("arrays and pointers", .weight = 2,
     .note = "Read from the name outwards. [] binds more tightly than *, unless parentheses say "
             "otherwise.")
{
    observe_type("five_pointers");
    observe_type("row_pointer");
}

CASE("three levels", .note = "Each * in a declaration adds one \"pointer to\".")
{
    observe_type("three_levels");
}

CASE("const at each level", .weight = 2,
     .note = "Ask which thing must not change: a pointer, or the char at the end. const applies to "
             "what is on its left, or to the type after it when it comes first.")
{
    observe_type("text_reader");
    observe_type("fixed_pointer");
    observe_type("list_reader");
}

CASE("a pointer to a function",
     .note = "A parameter list binds more tightly than *. Check what is nearest to the name, then "
             "the parameters, then the result.")
{
    observe_type("comparator");
}

HIDDEN_CASE("menu_pointer")
{
    observe_type("menu_pointer");
    observe_step("menu_pointer", pl_random(2, 99));
}

HIDDEN_CASE("comparator_table")
{
    observe_type("comparator_table");
    observe_step("comparator_table", pl_random(2, 99));
}
