#include "exercise.h"

void map_values(int *values, size_t count, int (*change)(int))
{
    /* Replace each value with what change returns for it. */
}

size_t keep_if(int *values, size_t count, test_function test, void *context)
{
    /* Move the values that pass the test to the front. */
    return 0;
}

bool is_at_least(int value, void *context)
{
    /* Compare value with the int that context points to. */
    return false;
}
