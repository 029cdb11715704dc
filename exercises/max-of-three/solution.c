#include "exercise.h"

int *max_of_three(int *a, int *b, int *c)
{
    int *largest = a;
    if (*b > *largest) {
        largest = b;
    }
    if (*c > *largest) {
        largest = c;
    }
    return largest;
}
