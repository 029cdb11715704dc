#include <stdio.h>
#include <sys/shm.h>
#include <sys/wait.h>
#include <unistd.h>

#include "exercise.h"
#include "pointerlab.h"

#define MOST_COLUMNS 64

struct shared {
    int id;
    size_t rows;
    size_t columns;
    void *grid;
};

/* For a case that stops early, so that the student is not blamed for a leak as well. */
static bool abandon(const struct shared *shared)
{
    shmctl(shared->id, IPC_RMID, NULL);
    return false;
}

/* A segment is mapped in whole pages, so only asking shows that a small one is too small. */
static bool create(struct shared *shared, size_t rows, size_t columns)
{
    pl_input("id = grid_create(%zu, %zu)", rows, columns);
    *shared = (struct shared){grid_create(rows, columns), rows, columns, NULL};
    struct shmid_ds segment;
    if (shmctl(shared->id, IPC_STAT, &segment) != 0) {
        pl_observe("what grid_create returns", "%d, which is not the id of a readable segment",
                   shared->id);
        return abandon(shared);
    }
    pl_observe("what grid_create returns", "the id of a readable segment");
    pl_observe_bool("the segment's owner may write to it", (segment.shm_perm.mode & 0200) != 0);

    size_t needed = rows * columns * sizeof(int);
    if (segment.shm_segsz < needed) {
        pl_observe("the segment's size", "%zu bytes", segment.shm_segsz);
        return abandon(shared);
    }
    pl_observe("the segment's size", "at least %zu bytes", needed);
    return true;
}

static const char *describe_address(const void *address)
{
    return address == NULL ? "NULL" : address == (void *)-1 ? "(void *)-1" : "an address";
}

static bool attach(struct shared *shared)
{
    pl_input("grid = grid_attach(id)");
    shared->grid = grid_attach(shared->id);
    pl_observe("what grid_attach returns", "%s", describe_address(shared->grid));
    return (shared->grid != NULL && shared->grid != (void *)-1) || abandon(shared);
}

/* A segment that is detached but not removed is left for the grader to report as a leak. */
static void destroy(const struct shared *shared)
{
    pl_input("grid_destroy(id, grid)");
    grid_destroy(shared->id, shared->grid);
    struct shmid_ds segment;
    bool attached = shmctl(shared->id, IPC_STAT, &segment) == 0 && segment.shm_nattch > 0;
    pl_observe_bool("the segment is still attached after grid_destroy", attached);
}

static void describe_fill(const char *who, int first)
{
    pl_input("%s the cells to %d, %d and so on with grid_set, row by row", who, first, first + 1);
}

static void fill(const struct shared *shared, int first)
{
    for (size_t row = 0; row < shared->rows; row++) {
        for (size_t column = 0; column < shared->columns; column++) {
            grid_set(shared->grid, shared->columns, row, column, first++);
        }
    }
}

static void observe_rows(const struct shared *shared)
{
    for (size_t row = 0; row < shared->rows; row++) {
        int values[MOST_COLUMNS];
        for (size_t column = 0; column < shared->columns; column++) {
            values[column] = grid_get(shared->grid, shared->columns, row, column);
        }
        char label[64];
        snprintf(label, sizeof label, "row %zu, read with grid_get", row);
        pl_observe_ints(label, values, shared->columns);
    }
}

static void observe_segment(const struct shared *shared)
{
    int *cells = shmat(shared->id, NULL, SHM_RDONLY);
    pl_observe_ints("the ints in the segment, from its start", cells == (void *)-1 ? NULL : cells,
                    shared->rows * shared->columns);
    shmdt(cells);
}

static void use_and_destroy(size_t rows, size_t columns, int first)
{
    struct shared shared;
    if (!create(&shared, rows, columns) || !attach(&shared)) {
        return;
    }
    describe_fill("set", first);
    fill(&shared, first);
    observe_rows(&shared);
    observe_segment(&shared);
    destroy(&shared);
}

/* The parent attaches only afterwards, so nothing but the segment can carry the values. */
static void fill_in_a_child(size_t rows, size_t columns, int first)
{
    struct shared shared;
    if (!create(&shared, rows, columns)) {
        return;
    }
    pl_input("a child process calls grid_attach(id)");
    describe_fill("the child sets", first);
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        shared.grid = grid_attach(shared.id);
        if (shared.grid == NULL || shared.grid == (void *)-1) {
            _exit(1);
        }
        fill(&shared, first);
        _exit(0);
    }
    int status = -1;
    waitpid(child, &status, 0);
    pl_observe_bool("the child attached the grid and filled it", status == 0);
    pl_input("the child ends, and the parent carries on");
    if (status != 0) {
        abandon(&shared);
    } else if (attach(&shared)) {
        observe_rows(&shared);
        destroy(&shared);
    }
}

static void use_two_grids(size_t rows, size_t columns, int first)
{
    struct shared one;
    struct shared other;
    if (!create(&one, rows, columns) || !attach(&one)) {
        return;
    }
    pl_input("and for a second grid:");
    if (!create(&other, columns, rows) || !attach(&other)) {
        abandon(&one);
        return;
    }
    pl_observe_bool("the two grids have different ids", one.id != other.id);
    describe_fill("in the first grid only, set", first);
    fill(&one, first);
    observe_rows(&one);
    destroy(&one);
    pl_input("that destroyed the first grid; now read the second, which should hold zeros");
    observe_rows(&other);
    destroy(&other);
}

CASE("2 by 3", .weight = 2, .note = "The segment holds only ints: all of row 0, then all of row 1.")
{
    use_and_destroy(2, 3, pl_random(10, 50));
}

CASE("more rows than columns")
{
    use_and_destroy(pl_random(4, 6), 2, 1);
}

CASE("a child fills the grid", .weight = 2,
     .note = "Only what is in the segment passes from one process to another.")
{
    fill_in_a_child(3, 4, pl_random(10, 50));
}

CASE("two grids at once", .note = "Each call of grid_create must make a segment of its own.")
{
    use_two_grids(2, 3, pl_random(10, 50));
}

CASE("creating or attaching fails",
     .note = "On failure, grid_create returns -1 and grid_attach returns NULL. Look up what shmget "
             "and shmat return when they fail.")
{
    pl_input("grid_create(0, 3)");
    pl_observe_int("what grid_create(0, 3) returns", grid_create(0, 3));
    pl_input("grid_attach(-1)");
    pl_observe("what grid_attach(-1) returns", "%s", describe_address(grid_attach(-1)));
    use_and_destroy(1, 2, 7);
}

HIDDEN_CASE("a grid of several pages")
{
    size_t rows = pl_random(45, 50);
    size_t columns = pl_random(51, MOST_COLUMNS);
    fill_in_a_child(rows, columns, pl_random(-900000, -100000));
}

HIDDEN_CASE("one segment at two addresses")
{
    struct shared shared;
    size_t rows = pl_random(7, 12);
    if (!create(&shared, rows, pl_random(2, 6)) || !attach(&shared)) {
        return;
    }
    struct shared again = shared;
    fill(&shared, pl_random(100000, 900000));
    if (attach(&again)) {
        shmdt(shared.grid);
        observe_rows(&again);
        observe_segment(&again);
        destroy(&again);
    }
}

HIDDEN_CASE("attaching a destroyed grid")
{
    struct shared shared;
    if (!create(&shared, 1, pl_random(10, 30)) || !attach(&shared)) {
        return;
    }
    fill(&shared, pl_random(-500, 500));
    observe_rows(&shared);
    destroy(&shared);
    pl_observe("what grid_attach returns", "%s", describe_address(grid_attach(shared.id)));
}
