#include <stddef.h>

#include "exercise.h"

void find_extremes(int *begin, int *end, int **smallest, int **largest)
{
    if (begin == end) {
        *smallest = NULL;
        *largest = NULL;
        return;
    }
    int count = end - begin;
    int min = 0;
    int max = 0;
    for (int i = 1; i < count; i++) {
        if (begin[i] < begin[min])
            min = i;
        if (begin[i] > begin[max])
            max = i;
    }
    **smallest = begin[min]; // MISTAKE: null-dereference
    **largest = begin[max];
}
