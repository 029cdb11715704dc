#include <stdio.h>
#include <sys/ipc.h>
#include <sys/shm.h>

#include "exercise.h"

int grid_create(size_t rows, size_t columns)
{
    size_t size = rows * columns * sizeof(int);
    int id = shmget(IPC_PRIVATE, size, IPC_CREAT | 0600);
    if (id == -1) {
        perror("shmget");
    }
    return id;
}

void *grid_attach(int id)
{
    int *memory = shmat(id, NULL, 0);
    if (memory == NULL) { // MISTAKE: shmat-error-check
        perror("shmat");
        return NULL;
    }
    return memory;
}

void grid_set(void *grid, size_t columns, size_t row, size_t column, int value)
{
    *((int *)grid + row * columns + column) = value;
}

int grid_get(void *grid, size_t columns, size_t row, size_t column)
{
    return *((int *)grid + row * columns + column);
}

void grid_destroy(int id, void *grid)
{
    shmdt(grid);
    shmctl(id, IPC_RMID, NULL);
}
