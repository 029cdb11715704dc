#include <stdio.h>
#include <stdlib.h>

struct grid {
    int rows;
    int columns;
    int *cells; /* all of row 0, then all of row 1, and so on */
};

struct grid make_grid(int rows, int columns)
{
    struct grid grid = {rows, columns, NULL};
    /* Find the cells some memory that lasts after this function returns. */
    return grid;
}

int main(void)
{
    /* Read the two sizes, and make a grid. */

    /* Fill it in a spiral, then print it. */
    return 0;
}
