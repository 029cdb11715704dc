#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "exercise.h"
#include "pointerlab.h"

#define SPARE 32
#define RUBBISH 0x5a

struct shape {
    size_t planes;
    size_t rows;
    size_t columns;
};

struct arena {
    unsigned char *block;
    unsigned char *buffer;
    size_t size;
};

static size_t bytes_needed(struct shape shape)
{
    size_t rows = shape.planes * shape.rows;
    return (shape.planes + rows) * sizeof(int *) + rows * shape.columns * sizeof(int);
}

static struct arena make_arena(size_t size, size_t offset)
{
    unsigned char *block = malloc(offset + size);
    memset(block, RUBBISH, offset + size);
    return (struct arena){block, block + offset, size};
}

static int ***build(struct arena arena, struct shape shape)
{
    size_t offset = arena.buffer - arena.block;
    pl_input("make_grid(buffer, %zu, %zu, %zu, %zu), where buffer's address %% 8 is %zu",
             arena.size, shape.planes, shape.rows, shape.columns, offset);
    int ***grid = make_grid(arena.buffer, arena.size, shape.planes, shape.rows, shape.columns);
    pl_observe("what make_grid returns", "%s", grid == NULL ? "NULL" : "not NULL");

    bool untouched = true;
    for (size_t index = 0; index < offset; index++) {
        untouched = untouched && arena.block[index] == RUBBISH;
    }
    pl_observe_bool("the bytes before the buffer are unchanged", untouched);
    return grid;
}

/* Returns whether the pointer is safe to follow. */
static bool observe_pointer(const char *label, struct arena arena, const void *pointer,
                            size_t bytes, size_t alignment)
{
    uintptr_t offset = (uintptr_t)pointer - (uintptr_t)arena.buffer;
    const char *problem = NULL;
    if (offset >= arena.size) {
        problem = "a pointer that is unset, or points outside the buffer";
    } else if (bytes > arena.size - offset) {
        problem = "a pointer too near the end of the buffer for its elements to fit";
    } else if ((uintptr_t)pointer % alignment != 0) {
        problem = "a pointer that is not aligned";
    }
    pl_observe(label, "%s", problem == NULL ? "an aligned pointer into the buffer" : problem);
    return problem == NULL;
}

static bool observe_pointers(struct arena arena, int ***grid, struct shape shape)
{
    char label[64];
    if (!observe_pointer("grid", arena, grid, shape.planes * sizeof *grid, _Alignof(int **))) {
        return false;
    }
    for (size_t plane = 0; plane < shape.planes; plane++) {
        snprintf(label, sizeof label, "grid[%zu]", plane);
        if (!observe_pointer(label, arena, grid[plane], shape.rows * sizeof(int *),
                             _Alignof(int *))) {
            return false;
        }
        for (size_t row = 0; row < shape.rows; row++) {
            snprintf(label, sizeof label, "grid[%zu][%zu]", plane, row);
            if (!observe_pointer(label, arena, grid[plane][row], shape.columns * sizeof(int),
                                 _Alignof(int))) {
                return false;
            }
        }
    }
    return true;
}

static void observe_cells(const char *when, int ***grid, struct shape shape)
{
    for (size_t plane = 0; plane < shape.planes; plane++) {
        for (size_t row = 0; row < shape.rows; row++) {
            char label[128];
            snprintf(label, sizeof label, "the row grid[%zu][%zu], %s", plane, row, when);
            pl_observe_ints(label, grid[plane][row], shape.columns);
        }
    }
}

static void number_cells(int ***grid, struct shape shape)
{
    int next = 1;
    for (size_t plane = 0; plane < shape.planes; plane++) {
        for (size_t row = 0; row < shape.rows; row++) {
            for (size_t column = 0; column < shape.columns; column++) {
                grid[plane][row][column] = next++;
            }
        }
    }
}

static void use(struct shape shape, size_t offset)
{
    struct arena arena = make_arena(bytes_needed(shape) + SPARE, offset);
    int ***grid = build(arena, shape);
    if (grid != NULL && observe_pointers(arena, grid, shape)) {
        observe_cells("when new", grid, shape);
        number_cells(grid, shape);
        observe_cells("after all cells are numbered from 1", grid, shape);
    }
    free(arena.block);
}

static void refuse(struct shape shape, size_t size, size_t offset)
{
    struct arena arena = make_arena(size, offset);
    build(arena, shape);
    free(arena.block);
}

static struct shape random_shape(void)
{
    size_t planes = pl_random(2, 5);
    size_t rows = pl_random(2, 5);
    return (struct shape){planes, rows, pl_random(6, 11)};
}

CASE(
    "2 by 3 by 4", .weight = 2,
    .note = "Each of the 2 planes needs 3 row pointers, and each of those needs 4 ints of its own.")
{
    use((struct shape){2, 3, 4}, 0);
}

CASE("an odd number of cells",
     .note = "Every pointer must be stored at an aligned address, whatever lies before it.")
{
    use((struct shape){1, 1, 1}, 0);
    use((struct shape){3, 1, 5}, 0);
}

CASE("a buffer at an odd address",
     .note = "The grid must start at an aligned address inside the buffer.")
{
    use((struct shape){2, 2, 2}, 3);
}

CASE("buffers that are too small",
     .note = "The ints, both levels of pointers and any bytes skipped for alignment must all fit.")
{
    struct shape shape = {2, 3, 4};
    refuse(shape, 150, 0);
    refuse(shape, bytes_needed(shape), 1);
    refuse(shape, 2, 1);
}

HIDDEN_CASE("every starting address")
{
    for (size_t offset = 0; offset < 8; offset++) {
        use(random_shape(), offset);
    }
}

HIDDEN_CASE("one byte short, then enough")
{
    struct shape shape = random_shape();
    refuse(shape, bytes_needed(shape) - 1, 0);
    use(shape, pl_random(1, 7));
}
