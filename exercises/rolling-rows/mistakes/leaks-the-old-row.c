#include <stdlib.h>

#include "exercise.h"

int *triangle_row(int edge, size_t number)
{
    int *previous = NULL;
    for (size_t row = 0; row <= number; row++) {
        int *current = malloc((row + 1) * sizeof *current); // MISTAKE: leak
        if (current == NULL) {
            free(previous);
            return NULL;
        }
        current[0] = edge;
        current[row] = edge;
        for (size_t index = 1; index < row; index++) {
            current[index] = previous[index - 1] + previous[index];
        }
        previous = current;
    }
    return previous;
}
