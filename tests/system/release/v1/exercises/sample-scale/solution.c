#include <stdlib.h>

double *scaled(const int *values, int count, double factor)
{
    double *result = malloc(count * sizeof *result);
    for (int i = 0; result != NULL && i < count; i++) {
        result[i] = values[i] * factor;
    }
    return result;
}
