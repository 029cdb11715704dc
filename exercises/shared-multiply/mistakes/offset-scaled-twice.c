#include <string.h>
#include <sys/ipc.h>
#include <sys/shm.h>
#include <sys/wait.h>
#include <unistd.h>

#include "exercise.h"

static int dot(const int *row, const int *column, size_t count, size_t stride)
{
    int sum = 0;
    for (size_t index = 0; index < count; index++) {
        sum += row[index] * column[index * stride];
    }
    return sum;
}

int shared_multiply(size_t rows, size_t inner, size_t columns, const int *left, const int *right,
                    int *product, size_t children)
{
    size_t bytes = rows * columns * sizeof(int);
    int id = shmget(IPC_PRIVATE, bytes, IPC_CREAT | 0600);
    if (id == -1) {
        return -1;
    }
    int *shared = shmat(id, NULL, 0);
    /* The system removes the segment once no process has it attached. */
    shmctl(id, IPC_RMID, NULL);
    if (shared == (void *)-1) {
        return -1;
    }

    size_t started = 0;
    while (started < children) {
        pid_t child = fork();
        if (child == -1) {
            break;
        }
        if (child == 0) {
            for (size_t row = started; row < rows; row += children) {
                for (size_t column = 0; column < columns; column++) {
                    int sum = dot(left + row * inner, right + column, inner, columns);
                    size_t cell = row * columns + column;
                    *(shared + cell * sizeof(int)) = sum; // MISTAKE: scaled-pointer-arithmetic
                }
            }
            _exit(0);
        }
        started++;
    }
    for (size_t finished = 0; finished < started; finished++) {
        wait(NULL);
    }

    memcpy(product, shared, bytes);
    shmdt(shared);
    return started == children ? 0 : -1;
}
