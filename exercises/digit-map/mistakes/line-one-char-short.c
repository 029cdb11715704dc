#include <stdio.h>

int main(void)
{
    int n, m;
    char line[30]; // MISTAKE: missing-terminator
    int grid[10][30];
    int row_sum[10] = {0}, col_sum[30] = {0}, total = 0;

    scanf("%d%d", &n, &m);
    for (int i = 0; i < n; i++) {
        scanf("%s", line);
        for (int j = 0; j < m; j++) {
            grid[i][j] = line[j] - '0';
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
