// FAILS: 5-no-final-newline
#include <stdio.h>
#include <string.h>

int main(void)
{
    int n, m;
    char map[10][100];
    int row_sum[10] = {0}, col_sum[30] = {0}, total = 0;

    scanf("%d %d\n", &n, &m);
    for (int i = 0; i < n; i++) {
        fgets(map[i], sizeof map[i], stdin);
        /* Remove the newline. */
        map[i][strlen(map[i]) - 1] = '\0';
        for (int j = 0; map[i][j] != '\0'; j++) {
            row_sum[i] += map[i][j] - '0';
            col_sum[j] += map[i][j] - '0';
            total += map[i][j] - '0';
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
