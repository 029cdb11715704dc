// FAILS: one child
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "exercise.h"

int shared_multiply(size_t rows, size_t inner, size_t columns, const int *left, const int *right,
                    int *product, size_t children)
{
    int *result = calloc(rows * columns, sizeof(int));
    if (result == NULL)
        return -1;

    int status = 0;
    for (size_t n = 0; n < children; n++) {
        pid_t pid = fork();
        if (pid < 0)
            status = -1;
        if (pid == 0) {
            for (size_t i = n; i < rows; i += children)
                for (size_t j = 0; j < columns; j++)
                    for (size_t k = 0; k < inner; k++)
                        result[i * columns + j] += left[i * inner + k] * right[k * columns + j];
            _exit(0);
        }
    }
    while (wait(NULL) > 0) {
    }

    for (size_t i = 0; i < rows * columns; i++)
        product[i] = result[i];
    free(result);
    return status;
}
