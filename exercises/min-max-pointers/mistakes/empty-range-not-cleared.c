// FAILS: an empty range
#include "exercise.h"

void find_extremes(int *begin, int *end, int **smallest, int **largest)
{
    if (begin == end) {
        return;
    }
    *smallest = begin;
    *largest = begin;
    for (int *current = begin + 1; current < end; current++) {
        if (*current < **smallest) {
            *smallest = current;
        }
        if (*current > **largest) {
            *largest = current;
        }
    }
}
