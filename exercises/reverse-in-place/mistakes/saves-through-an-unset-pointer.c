#include "exercise.h"

void reverse(int *values, size_t count)
{
    if (count < 2) {
        return;
    }
    int *left = values;
    int *right = values + count - 1;
    while (left < right) {
        int *saved; // MISTAKE: swap-through-pointer
        *saved = *left;
        *left = *right;
        *right = *saved;
        left++;
        right--;
    }
}
