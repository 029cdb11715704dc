// FAILS: one offset
#include "exercise.h"

void *follow_chain(void *base, const size_t *offsets, size_t count)
{
    void **p = base;
    for (size_t i = 0; i < count && p != NULL; i++) {
        p = p + offsets[i];
        if (i != count - 1)
            p = *p;
    }
    return p;
}
