#include <stdio.h>
#include <stdlib.h>

int main(void)
{
    int count = 0;
    scanf("%d", &count);
    int *values = malloc(2 * sizeof *values);
    printf("%d\n", count);
    for (int i = 0; i <= 2; i++) {
        values[i] = count;
    }
    free(values);
    return 0;
}
