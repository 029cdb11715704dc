#include <stddef.h>

#include "exercise.h"

void find_extremes(int *begin, int *end, int **smallest, int **largest)
{
    if (begin == end) {
        *smallest = NULL;
        *largest = NULL;
        return;
    }
    int *low = begin;
    int *high = begin;
    while (begin != end) {
        if (*begin < *low)
            low = begin;
        if (*begin > *high)
            high = begin;
        begin++;
    }
    smallest = &low; // MISTAKE: parameter-reassigned
    largest = &high;
}
