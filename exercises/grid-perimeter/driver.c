#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "exercise.h"
#include "pointerlab.h"

#define MOST_ROWS 40

static void measure(int map[][COLUMNS], int rows)
{
    /* A block of exactly this size, so that a read outside the map is caught. */
    int(*grid)[COLUMNS] = malloc(rows * sizeof *grid);
    memcpy(grid, map, rows * sizeof *grid);
    for (int row = 0; row < rows; row++) {
        char label[32];
        snprintf(label, sizeof label, "grid[%d]", row);
        pl_input_ints(label, grid[row], COLUMNS);
    }
    pl_input("island_perimeter(grid, %d)", rows);
    pl_observe_int("the perimeter", island_perimeter(grid, rows));
    pl_observe_bool("the grid is unchanged", memcmp(grid, map, rows * sizeof *grid) == 0);
    free(grid);
}

/* One cell is always land, so that the answer is never 0. */
static void measure_random(int rows, int percent_land)
{
    int map[MOST_ROWS][COLUMNS];
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < COLUMNS; column++) {
            map[row][column] = pl_random(1, 100) <= percent_land;
        }
    }
    int row = pl_random(0, rows - 1);
    map[row][pl_random(0, COLUMNS - 1)] = 1;
    measure(map, rows);
}

CASE("an island in open water", .weight = 2)
{
    int map[][COLUMNS] = {
        {0, 0, 0, 0, 0},
        {0, 1, 1, 1, 0},
        {0, 0, 1, 0, 0},
        {0, 0, 0, 0, 0},
    };
    measure(map, 4);
}

CASE("land at the top and bottom",
     .note = "Above the first row and below the last is water, which is not in the array.")
{
    int map[][COLUMNS] = {
        {0, 1, 1, 0, 0},
        {0, 0, 1, 0, 0},
        {0, 0, 1, 1, 0},
    };
    measure(map, 3);
}

CASE("land at the left and right",
     .note = "Past either end of a row is water, although in memory another row lies there.")
{
    int map[][COLUMNS] = {
        {0, 0, 0, 0, 0},
        {0, 0, 1, 1, 1},
        {1, 1, 1, 0, 0},
        {0, 0, 0, 0, 0},
    };
    measure(map, 4);
}

CASE("a lake and a second island",
     .note = "Every side where land meets water counts, on a lake or on another island too.")
{
    int map[][COLUMNS] = {
        {1, 1, 1, 0, 0}, {1, 0, 1, 0, 0}, {1, 1, 1, 0, 0},
        {0, 0, 0, 1, 0}, {0, 0, 0, 1, 1}, {0, 0, 0, 0, 1},
    };
    measure(map, 6);
}

CASE("no land", .note = "The edge of the map is coast only where there is land.")
{
    int map[][COLUMNS] = {{0, 0, 0, 0, 0}};
    measure(map, 1);
}

HIDDEN_CASE("one row, and two")
{
    measure_random(1, 50);
    measure_random(2, 60);
}

HIDDEN_CASE("land from edge to edge")
{
    measure_random(pl_random(6, 15), 100);
}

HIDDEN_CASE("a tall map")
{
    measure_random(pl_random(25, MOST_ROWS), 55);
}
