#include "exercise.h"

void swap(int *a, int *b)
{
    int *temp; // MISTAKE: uninitialised-pointer
    *temp = *a;
    *a = *b;
    *b = *temp;
}
