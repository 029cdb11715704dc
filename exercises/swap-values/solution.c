#include "exercise.h"

void swap(int *a, int *b)
{
    int saved = *a;
    *a = *b;
    *b = saved;
}
