/* What the macros of our unity.h call. grader/grading/unity/header.ts writes those macros.
 * It is compiled beside a student's headers, so it takes no ordinary name for itself. */
#ifndef POINTERLAB_UNITY_CHECKS_H
#define POINTERLAB_UNITY_CHECKS_H

#include <setjmp.h>
#include <stddef.h>

#define PL_UNITY(name) __asm__("__pointerlab_unity_" #name)

enum pl_style { PL_SIGNED, PL_UNSIGNED, PL_HEX, PL_CHAR, PL_POINTER, PL_REAL, PL_STRING, PL_BYTES };

/* Of the actual value to the expected one. */
enum pl_relation {
    PL_EQUAL,
    PL_NOT_EQUAL,
    PL_GREATER_THAN,
    PL_LESS_THAN,
    PL_GREATER_OR_EQUAL,
    PL_LESS_OR_EQUAL
};

enum pl_trait { PL_INF, PL_NEG_INF, PL_NAN, PL_DETERMINATE };

/* Each check returns only if it holds. A site is "ASSERTION:LINE:EXPRESSION", and the message
 * may be NULL. Two reals are equal within `margin` plus `precision` times the expected one. */
void pl_unity_truth(const char *site, const char *message, int holds, const char *expected,
                    const char *otherwise) PL_UNITY(truth);
void pl_unity_integer(const char *site, const char *message, enum pl_style style,
                      enum pl_relation relation, size_t margin, long expected, long actual)
    PL_UNITY(integer);
void pl_unity_real(const char *site, const char *message, size_t size, enum pl_relation relation,
                   double margin, double precision, double expected, double actual) PL_UNITY(real);
void pl_unity_trait(const char *site, const char *message, enum pl_trait trait, int is_wanted,
                    double actual) PL_UNITY(trait);
void pl_unity_string(const char *site, const char *message, const char *expected,
                     const char *actual, size_t longest) PL_UNITY(string);
void pl_unity_bytes(const char *site, const char *message, const void *expected, const void *actual,
                    size_t size) PL_UNITY(bytes);
/* With a `step` of 0, every element is compared with the first expected one. */
void pl_unity_array(const char *site, const char *message, enum pl_style style, size_t size,
                    double margin, double precision, const void *expected, const void *actual,
                    size_t count, size_t step) PL_UNITY(array);

/* Where a test that ends early jumps to. */
extern jmp_buf pl_unity_way_out PL_UNITY(way_out);
/* Runs the test if it is the chosen one. If none is chosen, it reports the name. */
void pl_unity_run(void (*test)(void), const char *name) PL_UNITY(run);
/* Chooses a test, or none with NULL, and calls the tests' main. */
void pl_unity_choose(const char *name, int (*runner)(int, char **), void (*set_up)(void),
                     void (*tear_down)(void)) PL_UNITY(choose);
void pl_unity_add_case(int position, void (*run)(void)) PL_UNITY(add_case);

#endif
