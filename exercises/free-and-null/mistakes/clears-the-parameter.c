#include <stdlib.h>

#include "exercise.h"

void free_and_null(int **pointer)
{
    if (pointer != NULL) {
        int *block = *pointer;
        free(block);
        pointer = NULL; // MISTAKE: parameter-reassigned
    }
}
