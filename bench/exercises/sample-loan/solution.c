#include <stdio.h>

int main(void)
{
    double owed, percent, payment;
    int months;
    if (scanf("%lf %lf %lf %d", &owed, &percent, &payment, &months) != 4) {
        return 1;
    }
    double interest = 0;
    for (int month = 1; month <= months; month++) {
        double added = owed * percent / 1200;
        interest += added;
        owed += added - payment;
    }
    printf("Interest: %.2f\n", interest);
    if (owed > 0) {
        printf("Still owed: %.2f\n", owed);
    } else {
        printf("Paid off\n");
    }
    return 0;
}
