#include <sys/ipc.h>
#include <sys/shm.h>

#include "exercise.h"

int grid_create(size_t rows, size_t columns)
{
    /* Make a segment with room for every cell. */
    return -1;
}

void *grid_attach(int id)
{
    /* Attach the segment, and check whether that worked. */
    return NULL;
}

void grid_set(void *grid, size_t columns, size_t row, size_t column, int value)
{
    /* Store the value in its cell. */
}

int grid_get(void *grid, size_t columns, size_t row, size_t column)
{
    /* Read the same cell that grid_set writes. */
    return 0;
}

void grid_destroy(int id, void *grid)
{
    /* Detach the segment, and remove it. */
}
