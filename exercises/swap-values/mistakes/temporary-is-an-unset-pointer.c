#include "exercise.h"

void swap(int *a, int *b)
{
    int *temp; // MISTAKE: swap-through-pointer
    *temp = *a;
    *a = *b;
    *b = *temp;
}
