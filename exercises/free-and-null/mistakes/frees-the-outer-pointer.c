#include <stdlib.h>

#include "exercise.h"

void free_and_null(int **pointer)
{
    if (pointer && *pointer) {
        free(pointer); // MISTAKE: free-non-heap
        *pointer = NULL;
    }
}
