#include "exercise.h"

void swap(int *a, int *b)
{
    // remember the first number
    int *first = a; // MISTAKE: swap-through-pointer
    *a = *b;
    *b = *first;
}
