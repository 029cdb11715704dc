// FAILS: two offsets
#include "exercise.h"

void *follow_chain(void *base, const size_t *offsets, size_t count)
{
    char *address = base;
    for (size_t step = 0; step < count; step++) {
        if (address == NULL) {
            return NULL;
        }
        address += offsets[step];
        if (step + 2 < count) {
            address = *(void **)address;
        }
    }
    return address;
}
