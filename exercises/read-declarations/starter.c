#include "exercise.h"

/* An array of 5 pointers to int. */
typedef int five_pointers;

/* A pointer to an array of 5 int. */
typedef int row_pointer;

/* A pointer to a pointer to a pointer to double. */
typedef int three_levels;

/* A pointer to const char. */
typedef int text_reader;

/* A const pointer to char. */
typedef int fixed_pointer;

/* A pointer to a const pointer to char. */
typedef int list_reader;

/* A pointer to a function that takes two pointers to const void and returns int. */
typedef int comparator;

/* A pointer to an array of 4 pointers to const char. */
typedef int menu_pointer;

/* An array of 3 pointers to functions that take two pointers to const void and return int. */
typedef int comparator_table;

/* Keep this line last. */
DESCRIBE_TYPES
