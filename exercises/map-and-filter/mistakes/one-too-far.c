#include "exercise.h"

void map_values(int *values, size_t count, int (*change)(int))
{
    for (size_t i = 0; i <= count; i++) { // MISTAKE: off-by-one
        values[i] = change(values[i]);
    }
}

size_t keep_if(int *values, size_t count, test_function test, void *context)
{
    size_t kept = 0;
    for (size_t index = 0; index < count; index++) {
        if (test(values[index], context)) {
            values[kept] = values[index];
            kept++;
        }
    }
    return kept;
}

bool is_at_least(int value, void *context)
{
    const int *lowest = context;
    return value >= *lowest;
}
