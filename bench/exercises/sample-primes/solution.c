#include <stdio.h>

static int is_prime(int number)
{
    int divisor = 2;
    while (divisor * divisor <= number) {
        if (number % divisor == 0) {
            return 0;
        }
        divisor++;
    }
    return 1;
}

int main(void)
{
    int limit;
    scanf("%d", &limit);
    int found = 0;
    int number = 2;
    while (number <= limit) {
        if (is_prime(number)) {
            printf("%d ", number);
            found++;
        }
        number++;
    }
    printf("\n%d in all\n", found);
    return 0;
}
