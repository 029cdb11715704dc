#include <stdlib.h>

#include "exercise.h"

void free_and_null(int **pointer)
{
    /* Free the caller's block, and set the caller's variable to NULL. */
}
