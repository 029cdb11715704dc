// FAILS: 1-example
#include <stdio.h>

int main(void)
{
    int width, height;
    int grid[50][50];
    int row_sum[50] = {0}, col_sum[50] = {0}, total = 0;

    scanf("%d %d", &width, &height);
    for (int i = 0; i < height; i++) {
        for (int j = 0; j < width; j++) {
            scanf("%1d", &grid[i][j]);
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
