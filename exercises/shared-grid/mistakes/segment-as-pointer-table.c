#include <sys/ipc.h>
#include <sys/shm.h>

#include "exercise.h"

int grid_create(size_t rows, size_t columns)
{
    int shmid = shmget(IPC_PRIVATE, sizeof(int) * rows * columns, 0600 | IPC_CREAT);
    if (shmid < 0)
        return -1;
    return shmid;
}

void *grid_attach(int id)
{
    void *address = shmat(id, 0, 0);
    return address == (void *)-1 ? NULL : address;
}

static int *cell(void *grid, size_t row, size_t column)
{
    int **matrix = (int **)grid; // MISTAKE: flat-block-as-pointer-table
    return &matrix[row][column];
}

void grid_set(void *grid, size_t columns, size_t row, size_t column, int value)
{
    *cell(grid, row, column) = value;
}

int grid_get(void *grid, size_t columns, size_t row, size_t column)
{
    return *cell(grid, row, column);
}

void grid_destroy(int id, void *grid)
{
    shmdt(grid);
    shmctl(id, IPC_RMID, 0);
}
