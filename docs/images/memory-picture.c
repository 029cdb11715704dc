#include <stdlib.h>

#define ROWS 2
#define COLUMNS 3

int main(void)
{
    int marks[ROWS][COLUMNS] = {{60, 72, 55}, {81, 90, 47}};
    int **copy = malloc(ROWS * sizeof *copy);
    if (copy == NULL) {
        return 1;
    }
    for (int row = 0; row < ROWS; row++) {
        copy[row] = malloc(ROWS * sizeof **copy);
        if (copy[row] == NULL) {
            exit(1);
        }
    }
    for (int row = 0; row < ROWS; row++) {
        for (int column = 0; column < COLUMNS; column++) {
            copy[row][column] = marks[row][column];
        }
    }
    for (int row = 0; row < ROWS; row++) {
        free(copy[row]);
    }
    free(copy);
    return 0;
}
