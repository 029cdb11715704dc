// FAILS: const at each level
#include "exercise.h"

typedef int *int_pointer;
typedef int row[5];
typedef char *string;
typedef int compare_function(const void *left, const void *right);

typedef int_pointer five_pointers[5];
typedef row *row_pointer;
typedef double ***three_levels;
typedef const string text_reader;
typedef string const fixed_pointer;
typedef fixed_pointer *list_reader;
typedef compare_function *comparator;
typedef char const *(*menu_pointer)[4];
typedef comparator comparator_table[3];

/* Keep this line last. */
DESCRIBE_TYPES
