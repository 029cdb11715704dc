#include <string.h>
#include <sys/ipc.h>
#include <sys/shm.h>
#include <sys/wait.h>
#include <unistd.h>

#include "exercise.h"

int shared_multiply(size_t rows, size_t inner, size_t columns, const int *left, const int *right,
                    int *product, size_t children)
{
    /* Make and attach a segment with room for the product. */

    /* Start the children. Each fills its rows of the segment, and exits. */

    /* Wait for them all, copy the result into product, and remove the segment. */
    return -1;
}
