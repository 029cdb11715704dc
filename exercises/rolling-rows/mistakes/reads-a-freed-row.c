#include <stdlib.h>

#include "exercise.h"

int *triangle_row(int edge, size_t number)
{
    int *row = NULL;
    for (size_t size = 1; size <= number + 1; size++) {
        int *old = row;
        free(row);
        row = malloc(size * sizeof(int));
        if (row == NULL) {
            return NULL;
        }
        for (size_t i = 0; i < size; i++) {
            if (i == 0 || i == size - 1) {
                row[i] = edge;
            } else {
                row[i] = old[i - 1] + old[i]; // MISTAKE: use-after-free
            }
        }
    }
    return row;
}
