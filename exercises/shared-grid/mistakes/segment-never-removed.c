#include <sys/ipc.h>
#include <sys/shm.h>

#include "exercise.h"

int grid_create(size_t rows, size_t columns)
{
    size_t bytes = rows * columns * sizeof(int);
    return shmget(IPC_PRIVATE, bytes, IPC_CREAT | 0600); // MISTAKE: segment-leaked
}

void *grid_attach(int id)
{
    void *grid = shmat(id, NULL, 0);
    if (grid == (void *)-1) {
        return NULL;
    }
    return grid;
}

void grid_set(void *grid, size_t columns, size_t row, size_t column, int value)
{
    int *cells = grid;
    cells[row * columns + column] = value;
}

int grid_get(void *grid, size_t columns, size_t row, size_t column)
{
    int *cells = grid;
    return cells[row * columns + column];
}

void grid_destroy(int id, void *grid)
{
    shmdt(grid);
}
