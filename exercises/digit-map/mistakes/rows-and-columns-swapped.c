#include <stdio.h>

int main(void)
{
    int height, width;
    scanf("%d %d", &height, &width);
    int grid[width][height];
    int row_sum[10] = {0}, col_sum[30] = {0}, total = 0;

    for (int i = 0; i < height; i++) {
        for (int j = 0; j < width; j++) {
            char digit;
            scanf(" %c", &digit);
            grid[i][j] = digit - '0'; // MISTAKE: row-overrun
            row_sum[i] += grid[i][j];
            col_sum[j] += grid[i][j];
            total += grid[i][j];
        }
    }

    printf("Rows:");
    for (int i = 0; i < height; i++)
        printf(" %d", row_sum[i]);
    printf("\nColumns:");
    for (int j = 0; j < width; j++)
        printf(" %d", col_sum[j]);
    printf("\nTotal: %d\n", total);
    return 0;
}
