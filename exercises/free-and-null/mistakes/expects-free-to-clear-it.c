// FAILS: one block
#include <stdlib.h>

#include "exercise.h"

void free_and_null(int **pointer)
{
    if (pointer != NULL && *pointer != NULL) {
        free(*pointer);
    }
}
