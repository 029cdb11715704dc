#include <stdlib.h>

#include "exercise.h"

int *mirror_differences(const int *values, int length, int *count)
{
    int *result = (int *)malloc(length); // MISTAKE: count-as-bytes
    int n = 0;
    if (result != NULL) {
        for (int i = 0, j = length - 1; i < length; i++, j--) {
            if (values[i] != values[j]) {
                result[n++] = i;
            }
        }
    }
    *count = n;
    return result;
}
