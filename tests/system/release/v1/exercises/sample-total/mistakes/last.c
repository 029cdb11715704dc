#include <stdio.h>

int main(void)
{
    int total = 0;
    for (int value; scanf("%d", &value) == 1;) {
        total = value; // FAILS: two
    }
    printf("Total: %d\n", total);
    return 3;
}
