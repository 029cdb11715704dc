/* Runs one Unity test as a driver's case. The tests' own main is called each time, so whatever
 * it prepares is there, and every RUN_TEST but the chosen one does nothing.
 * grader/grading/unity/failure.ts reads what is observed here. */
#include "unity-run.h"

#include <err.h>
#include <string.h>

#include "pointerlab.h"

#define MOST_TESTS 200

jmp_buf pl_unity_way_out;

static struct {
    const char *name;
    void (*set_up)(void);
    void (*tear_down)(void);
    bool has_run;
    bool has_failed;
} chosen;

void unity_fail(const struct assertion *assertion, const char *expected, const char *actual)
{
    if (!chosen.has_failed) {
        chosen.has_failed = true;
        pl_observe("failed", "%s", assertion->site);
        pl_observe("expected", "%s%s", assertion->relation, expected);
        pl_observe("actual", "%s", actual);
        if (assertion->element >= 0) {
            pl_observe("element", "%ld", assertion->element);
        }
        if (assertion->message != NULL) {
            pl_observe("message", "%s", assertion->message);
        }
    }
    longjmp(pl_unity_way_out, 1);
}

void pl_unity_run(void (*test)(void), const char *name)
{
    if (chosen.name == NULL) {
        pl_observe("test", "%s", name);
        return;
    }
    if (chosen.has_run || strcmp(name, chosen.name) != 0) {
        return;
    }
    chosen.has_run = true;
    jmp_buf out_of_main;
    memcpy(out_of_main, pl_unity_way_out, sizeof out_of_main);
    if (setjmp(pl_unity_way_out) == 0) {
        if (chosen.set_up != NULL) {
            chosen.set_up();
        }
        test();
    }
    if (setjmp(pl_unity_way_out) == 0) {
        if (chosen.tear_down != NULL) {
            chosen.tear_down();
        }
    }
    memcpy(pl_unity_way_out, out_of_main, sizeof out_of_main);
    pl_observe("ended", "%s", name);
}

void pl_unity_choose(const char *name, int (*runner)(int, char **), void (*set_up)(void),
                     void (*tear_down)(void))
{
    char program[] = "./tests";
    char *arguments[] = {program, NULL};
    chosen.name = name;
    chosen.set_up = set_up;
    chosen.tear_down = tear_down;
    if (setjmp(pl_unity_way_out) == 0) {
        runner(1, arguments);
    }
}

void pl_unity_add_case(int position, void (*run)(void))
{
    static struct pl_case cases[MOST_TESTS];
    if (position < 0 || position >= MOST_TESTS) {
        errx(1, "there can be at most %d tests", MOST_TESTS);
    }
    cases[position] = (struct pl_case){.name = "", .position = position, .run = run};
    pl_register(&cases[position]);
}
