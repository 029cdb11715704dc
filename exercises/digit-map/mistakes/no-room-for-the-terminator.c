#include <stdio.h>

#define MOST_ROWS 10
#define MOST_COLUMNS 30

int main(void)
{
    int rows;
    int columns;
    if (scanf("%d %d", &rows, &columns) != 2) {
        return 1;
    }

    char map[MOST_ROWS][MOST_COLUMNS]; // MISTAKE: missing-terminator
    for (int row = 0; row < rows; row++) {
        if (scanf("%30s", map[row]) != 1) {
            return 1;
        }
    }

    int total = 0;
    printf("Rows:");
    for (int row = 0; row < rows; row++) {
        int sum = 0;
        for (int column = 0; column < columns; column++) {
            sum += map[row][column] - '0';
        }
        printf(" %d", sum);
        total += sum;
    }

    printf("\nColumns:");
    for (int column = 0; column < columns; column++) {
        int sum = 0;
        for (int row = 0; row < rows; row++) {
            sum += map[row][column] - '0';
        }
        printf(" %d", sum);
    }
    printf("\nTotal: %d\n", total);
    return 0;
}
