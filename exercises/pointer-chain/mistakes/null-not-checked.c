#include "exercise.h"

void *follow_chain(void *base, const size_t *offsets, size_t count)
{
    if (base == NULL || count == 0) {
        return base;
    }
    char *current = base;
    for (size_t i = 0; i < count - 1; i++) {
        current = *(char **)(current + offsets[i]); // MISTAKE: null-dereference
    }
    return current + offsets[count - 1];
}
