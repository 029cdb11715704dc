#include <pthread.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "exercise.h"
#include "pointerlab.h"

static size_t forks;

static void count_fork(void)
{
    forks++;
}

static void make_matrix(const char *name, int *cells, size_t rows, size_t columns, int lowest)
{
    for (size_t index = 0; index < rows * columns; index++) {
        cells[index] = pl_random(lowest, 9);
    }
    char label[64];
    snprintf(label, sizeof label, "%s (%zu by %zu)", name, rows, columns);
    pl_input_ints(label, cells, rows * columns);
}

/* A child stays on record until it is waited for, so this count does not depend on timing. */
static size_t collect_children(void)
{
    size_t count = 0;
    while (wait(NULL) > 0) {
        count++;
    }
    return count;
}

static void multiply(size_t rows, size_t inner, size_t columns, size_t children, int lowest)
{
    int left[rows * inner];
    int right[inner * columns];
    int product[rows * columns];
    make_matrix("left", left, rows, inner, lowest);
    make_matrix("right", right, inner, columns, lowest);
    for (size_t index = 0; index < rows * columns; index++) {
        product[index] = -1;
    }
    pl_input("every cell of product starts as -1");
    pl_input("shared_multiply(%zu, %zu, %zu, left, right, product, %zu)", rows, inner, columns,
             children);

    bool *child_returned =
        mmap(NULL, sizeof(bool), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    pid_t parent = getpid();
    pthread_atfork(NULL, count_fork, NULL);
    int status = shared_multiply(rows, inner, columns, left, right, product, children);
    if (getpid() != parent) {
        *child_returned = true;
        _exit(0);
    }
    size_t abandoned = collect_children();

    pl_observe_int("what shared_multiply returns", status);
    pl_observe_size("how many children it started", forks);
    pl_observe_size("how many children it did not wait for", abandoned);
    pl_observe_bool("a child returned from shared_multiply instead of exiting", *child_returned);
    munmap(child_returned, sizeof(bool));
    for (size_t row = 0; row < rows; row++) {
        char label[64];
        snprintf(label, sizeof label, "row %zu of product", row);
        pl_observe_ints(label, product + row * columns, columns);
    }
}

CASE("one child", .weight = 2,
     .note = "The parent sees only what a child writes to shared memory, as fork copies variables "
             "and the heap. Wait for the child, copy every cell, and remove the segment.")
{
    multiply(2, 3, 2, 1, 1);
}

CASE("three children", .weight = 2,
     .note = "The result is complete only when every child has ended. Wait for all three before "
             "copying it.")
{
    multiply(3, 2, 4, 3, 1);
}

CASE("rows that do not divide evenly",
     .note = "Two children share five rows here. Every row must be filled by one of them.")
{
    multiply(5, 2, 3, 2, 1);
}

CASE("more children than rows",
     .note = "A child with no row to fill is still started, and still waited for.")
{
    multiply(1, 3, 2, 2, 1);
}

HIDDEN_CASE("one column, with negative values")
{
    multiply(pl_random(7, 8), 4, 1, 3, -9);
}

HIDDEN_CASE("a product of more than one page")
{
    size_t rows = pl_random(31, 35);
    size_t columns = pl_random(36, 40);
    multiply(rows, 3, columns, 2, -9);
}
