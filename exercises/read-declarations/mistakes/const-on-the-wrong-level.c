// FAILS: const at each level
#include "exercise.h"

typedef int *five_pointers[5];
typedef int (*row_pointer)[5];
typedef double ***three_levels;
typedef const char *text_reader;
typedef char *const fixed_pointer;
typedef const char **list_reader;
typedef int (*comparator)(const void *, const void *);
typedef const char *(*menu_pointer)[4];
typedef int (*comparator_table[3])(const void *, const void *);

/* Keep this line last. */
DESCRIBE_TYPES
