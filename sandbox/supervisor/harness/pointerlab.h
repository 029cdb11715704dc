/* What an exercise's driver.c is written with.
 *
 *     CASE("three values", .weight = 2, .note = "Start from the first value.")
 *     {
 *         int values[] = {pl_random(1, 9), pl_random(1, 9), pl_random(1, 9)};
 *         pl_input_ints("values", values, 3);
 *         pl_observe_int("sum(values, 3)", sum(values, 3));
 *     }
 *
 * A driver never says what is right. It reports what it observes, and that is
 * compared with what it observed of the model solution. So observe only what
 * every right answer has in common: no addresses, and no spare capacity. */
#ifndef POINTERLAB_H
#define POINTERLAB_H

#include <stdbool.h>
#include <stddef.h>

/* The linker sees reserved names, so no student's function can clash with these. */
#define PL_SYMBOL(name) __asm__("__pointerlab_" #name)
#define PL_FORMAT(position) __attribute__((format(printf, position, position + 1)))

/* Inputs. Each adds a line to what the student is shown of a visible case. */
void pl_input(const char *format, ...) PL_SYMBOL(input) PL_FORMAT(1);
void pl_input_ints(const char *label, const int *values, size_t count) PL_SYMBOL(input_ints);
void pl_input_doubles(const char *label, const double *values, size_t count)
    PL_SYMBOL(input_doubles);

/* Observations, compared in order. A NULL string or array is observed as NULL. */
void pl_observe(const char *label, const char *format, ...) PL_SYMBOL(observe) PL_FORMAT(2);
void pl_observe_bool(const char *label, bool value) PL_SYMBOL(observe_bool);
void pl_observe_int(const char *label, long long value) PL_SYMBOL(observe_int);
void pl_observe_size(const char *label, size_t value) PL_SYMBOL(observe_size);
void pl_observe_double(const char *label, double value) PL_SYMBOL(observe_double);
void pl_observe_string(const char *label, const char *value) PL_SYMBOL(observe_string);
void pl_observe_ints(const char *label, const int *values, size_t count) PL_SYMBOL(observe_ints);
void pl_observe_doubles(const char *label, const double *values, size_t count)
    PL_SYMBOL(observe_doubles);

/* Seeded by the variant and the case. Both ends are included for ints. */
int pl_random(int lowest, int highest) PL_SYMBOL(random);
double pl_random_double(double lowest, double highest) PL_SYMBOL(random_double);

/* Calls of malloc, calloc, realloc, strdup and their kin, by the driver or the student. */
size_t pl_allocation_count(void) PL_SYMBOL(allocation_count);
/* Makes the nth allocation from now fail, once. 1 is the next. */
void pl_fail_allocation(size_t nth) PL_SYMBOL(fail_allocation);
/* Calls off a failure that is still to come, and returns whether it had happened. */
bool pl_restore_allocation(void) PL_SYMBOL(restore_allocation);

/* The rest is how CASE and HIDDEN_CASE work. */

struct pl_case {
    const char *name;
    /* 1 when left out. */
    double weight;
    /* Shown to the student when this case is visible and fails. */
    const char *note;
    int position;
    void (*run)(void);
};

void pl_register(const struct pl_case *definition) PL_SYMBOL(register);

#define PL_JOIN(left, right) left##right
#define PL_KEEP(number, ...)                                                                       \
    static void PL_JOIN(pl_case_, number)(void);                                                   \
    __attribute__((constructor)) static void PL_JOIN(pl_register_, number)(void)                   \
    {                                                                                              \
        static const struct pl_case definition = {                                                 \
            .position = number, .run = PL_JOIN(pl_case_, number), .name = __VA_ARGS__};            \
        pl_register(&definition);                                                                  \
    }                                                                                              \
    static void PL_JOIN(pl_case_, number)(void)
#define PL_DROP(number, ...) __attribute__((unused)) static void PL_JOIN(pl_case_, number)(void)

/* A driver is compiled twice. The compiler discards the dropped cases with the
 * static functions and data that only they use, so the visible build holds
 * nothing of the hidden cases. Make everything in a driver static. */
#ifdef PL_HIDDEN
#define CASE(...) PL_DROP(__COUNTER__, __VA_ARGS__)
#define HIDDEN_CASE(...) PL_KEEP(__COUNTER__, __VA_ARGS__)
#else
#define CASE(...) PL_KEEP(__COUNTER__, __VA_ARGS__)
#define HIDDEN_CASE(...) PL_DROP(__COUNTER__, __VA_ARGS__)
#endif

#endif
