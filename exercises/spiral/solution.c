#include <stdio.h>
#include <stdlib.h>

struct grid {
    int rows;
    int columns;
    int *cells; /* all of row 0, then all of row 1, and so on */
};

static struct grid make_grid(int rows, int columns)
{
    struct grid grid = {rows, columns, NULL};
    grid.cells = malloc(rows * columns * sizeof *grid.cells);
    return grid;
}

static void fill_spiral(struct grid *grid)
{
    /* The first and last rows and columns that are still empty. */
    int top = 0;
    int bottom = grid->rows - 1;
    int left = 0;
    int right = grid->columns - 1;

    int last = grid->rows * grid->columns;
    int next = 1;
    while (next <= last) {
        for (int column = left; column <= right; column++) {
            grid->cells[top * grid->columns + column] = next++;
        }
        top++;
        for (int row = top; row <= bottom; row++) {
            grid->cells[row * grid->columns + right] = next++;
        }
        right--;
        for (int column = right; column >= left && next <= last; column--) {
            grid->cells[bottom * grid->columns + column] = next++;
        }
        bottom--;
        for (int row = bottom; row >= top && next <= last; row--) {
            grid->cells[row * grid->columns + left] = next++;
        }
        left++;
    }
}

static void print_grid(const struct grid *grid)
{
    for (int row = 0; row < grid->rows; row++) {
        for (int column = 0; column < grid->columns; column++) {
            printf("%4d", grid->cells[row * grid->columns + column]);
        }
        printf("\n");
    }
}

int main(void)
{
    int rows;
    int columns;
    if (scanf("%d %d", &rows, &columns) != 2) {
        return 1;
    }
    struct grid grid = make_grid(rows, columns);
    if (grid.cells == NULL) {
        return 1;
    }
    fill_spiral(&grid);
    print_grid(&grid);
    free(grid.cells);
    return 0;
}
