#include <stddef.h>

#include "exercise.h"

void find_extremes(int *begin, int *end, int **smallest, int **largest)
{
    if (begin == end) {
        *smallest = NULL;
        *largest = NULL;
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
