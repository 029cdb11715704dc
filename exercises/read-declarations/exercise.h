#ifndef EXERCISE_H
#define EXERCISE_H

#include <stdbool.h>
#include <stddef.h>

/* You do not need to read this file, and the answers are not in it. It takes each of your types
 * apart, one level at a time, so that the tests can put it into English. */

#define TYPE_LEVELS 6

enum type_kind { KIND_PLAIN, KIND_POINTER, KIND_ARRAY, KIND_FUNCTION };

struct type_level {
    enum type_kind kind;
    bool is_const;
    bool is_volatile;
    size_t size;
    /* The name of a plain type, or what a function takes and returns. */
    const char *words;
};

/* Defined by DESCRIBE_TYPES. Returns the levels of the type with this name, outermost first. */
const struct type_level *type_levels(const char *name);

#define TYPE_IS(left, right) __builtin_types_compatible_p(left, right)

#define TYPE_NAME(type)                                                                            \
    (TYPE_IS(type, void)     ? "void"                                                              \
     : TYPE_IS(type, char)   ? "char"                                                              \
     : TYPE_IS(type, int)    ? "int"                                                               \
     : TYPE_IS(type, long)   ? "long"                                                              \
     : TYPE_IS(type, float)  ? "float"                                                             \
     : TYPE_IS(type, double) ? "double"                                                            \
                             : "some other type")

/* clang-format off */
#define TYPE_TAKES(type, result, parameter, words)                                                 \
    TYPE_IS(type, result(parameter, parameter)) ? "taking two " words " and returning " #result :

/* A function with an empty parameter list would match any other, so it is tried first. */
#define TYPE_RETURNS(type, result)                                                                 \
    TYPE_IS(type, result(void)) ? "with no parameters listed, returning " #result :                \
    TYPE_TAKES(type, result, int, "ints")                                                          \
    TYPE_TAKES(type, result, int *, "pointers to int")                                             \
    TYPE_TAKES(type, result, const int *, "pointers to const int")                                 \
    TYPE_TAKES(type, result, void *, "pointers to void")                                           \
    TYPE_TAKES(type, result, const void *, "pointers to const void")

#define TYPE_SIGNATURE(type)                                                                       \
    (TYPE_RETURNS(type, void)                                                                      \
     TYPE_RETURNS(type, int)                                                                       \
     TYPE_RETURNS(type, int *)                                                                     \
     "with some other parameters or result")
/* clang-format on */

/* Names what is inside a type. char stands in for void, which has no values. gcc puts pointers,
 * arrays and functions in one class, and only the last two change type when used as a value. */
#define TYPE_OPEN(type, inner)                                                                     \
    typedef __typeof__(*__builtin_choose_expr(TYPE_IS(type, void), (char *)0,                      \
                                              (type *)0)) inner##_outer;                           \
    typedef __typeof__((void)0, *(inner##_outer *)0) inner##_value;                                \
    enum {                                                                                         \
        inner##_exists =                                                                           \
            __builtin_classify_type(*(inner##_outer *)0) == __builtin_classify_type((char *)0)     \
    };                                                                                             \
    typedef __typeof__(*__builtin_choose_expr(inner##_exists, *(inner##_outer *)0,                 \
                                              (char *)0)) inner;

#define TYPE_KIND(type, inner)                                                                     \
    (!inner##_exists                ? KIND_PLAIN                                                   \
     : TYPE_IS(type, inner##_value) ? KIND_POINTER                                                 \
     : TYPE_IS(type, inner)         ? KIND_FUNCTION                                                \
                                    : KIND_ARRAY)

#define TYPE_LEVEL(type, inner)                                                                    \
    {                                                                                              \
        TYPE_KIND(type, inner), TYPE_IS(type *, const type *), TYPE_IS(type *, volatile type *),   \
            sizeof(inner##_outer), inner##_exists ? TYPE_SIGNATURE(type) : TYPE_NAME(type)         \
    }

#define TYPE_DESCRIBE(type)                                                                        \
    if (__builtin_strcmp(wanted_name, #type) == 0) {                                               \
        TYPE_OPEN(type, level_1)                                                                   \
        TYPE_OPEN(level_1, level_2)                                                                \
        TYPE_OPEN(level_2, level_3)                                                                \
        TYPE_OPEN(level_3, level_4)                                                                \
        TYPE_OPEN(level_4, level_5)                                                                \
        TYPE_OPEN(level_5, level_6)                                                                \
        static const struct type_level found_levels[TYPE_LEVELS] = {                               \
            TYPE_LEVEL(type, level_1),    TYPE_LEVEL(level_1, level_2),                            \
            TYPE_LEVEL(level_2, level_3), TYPE_LEVEL(level_3, level_4),                            \
            TYPE_LEVEL(level_4, level_5), TYPE_LEVEL(level_5, level_6)};                           \
        return found_levels;                                                                       \
    }

#define DESCRIBE_TYPES                                                                             \
    const struct type_level *type_levels(const char *wanted_name)                                  \
    {                                                                                              \
        TYPE_DESCRIBE(five_pointers)                                                               \
        TYPE_DESCRIBE(row_pointer)                                                                 \
        TYPE_DESCRIBE(three_levels)                                                                \
        TYPE_DESCRIBE(text_reader)                                                                 \
        TYPE_DESCRIBE(fixed_pointer)                                                               \
        TYPE_DESCRIBE(list_reader)                                                                 \
        TYPE_DESCRIBE(comparator)                                                                  \
        TYPE_DESCRIBE(menu_pointer)                                                                \
        TYPE_DESCRIBE(comparator_table)                                                            \
        return NULL;                                                                               \
    }

#endif
