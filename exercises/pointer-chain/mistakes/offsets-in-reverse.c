// FAILS: two offsets
#include "exercise.h"

void *follow_chain(void *base, const size_t *offsets, size_t count)
{
    if (base == NULL || count == 0)
        return base;
    char *member = (char *)base + offsets[count - 1];
    if (count == 1)
        return member;
    return follow_chain(*(void **)member, offsets, count - 1);
}
