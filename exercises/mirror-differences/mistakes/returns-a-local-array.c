#include "exercise.h"

int *mirror_differences(const int *values, int length, int *count)
{
    int reversed[length];
    int answer[length];
    for (int i = 0; i < length; i++) {
        reversed[length - 1 - i] = values[i];
    }
    *count = 0;
    for (int i = 0; i < length; i++) {
        if (values[i] != reversed[i]) {
            answer[*count] = i;
            *count += 1;
        }
    }
    int *result = answer;
    return result; // MISTAKE: returned-local
}
