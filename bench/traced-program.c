/* About 200 steps over a table of rows on the heap. */
#include <stdio.h>
#include <stdlib.h>

enum { ROWS = 6, COLUMNS = 6 };

static int sum_of(const int *row)
{
    int sum = 0;
    for (int column = 0; column < COLUMNS; column++) {
        sum += row[column];
    }
    return sum;
}

int main(void)
{
    int **table = malloc(ROWS * sizeof *table);
    for (int row = 0; row < ROWS; row++) {
        table[row] = malloc(COLUMNS * sizeof **table);
        for (int column = 0; column < COLUMNS; column++) {
            table[row][column] = row * column;
        }
    }
    for (int row = 0; row < ROWS; row++) {
        printf("%d\n", sum_of(table[row]));
        free(table[row]);
    }
    free(table);
    return 0;
}
