// FAILS: two variables
#include "exercise.h"

void swap(int *a, int *b)
{
    // remember the first number
    int *first = a;
    *a = *b;
    *b = *first;
}
