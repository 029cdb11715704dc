#include <stdio.h>

int main(void)
{
    int n = 0, m = 0;
    int grid[10][30] = {0};
    int row_sum[10] = {0}, col_sum[30] = {0}, total = 0;

    scanf("%d %d", &n, &m);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < m; j++) {
            scanf("%1d", grid[i][j]); // MISTAKE: missing-address-of
            row_sum[i] += grid[i][j];
            col_sum[j] += grid[i][j];
            total += grid[i][j];
        }
    }

    printf("Rows:");
    for (int i = 0; i < n; i++)
        printf(" %d", row_sum[i]);
    printf("\nColumns:");
    for (int j = 0; j < m; j++)
        printf(" %d", col_sum[j]);
    printf("\nTotal: %d\n", total);
    return 0;
}
