#include <stdio.h>
#include <stdlib.h>

int main(void)
{
    int count;
    scanf("%d", &count);
    int *marks = malloc(count * sizeof *marks);
    if (marks == NULL) {
        return 1;
    }
    for (int i = 0; i < count; i++) {
        scanf("%d", &marks[i]);
    }
    int total = 0;
    int best = 0;
    for (int next = 0; next < count; next++) {
        total += marks[next];
        if (marks[next] > best) {
            best = marks[next];
        }
    }
    printf("Mean: %.2f\n", (double)total / count);
    printf("Best: %d\n", best);
    free(marks);
    return 0;
}
