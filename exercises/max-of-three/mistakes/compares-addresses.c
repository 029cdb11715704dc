#include "exercise.h"

int *max_of_three(int *a, int *b, int *c)
{
    if (a >= b && a >= c) { // MISTAKE: pointers-compared
        return a;
    }
    return *b >= *c ? b : c;
}
