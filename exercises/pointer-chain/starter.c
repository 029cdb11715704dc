#include "exercise.h"

void *follow_chain(void *base, const size_t *offsets, size_t count)
{
    /* Follow the offsets, and return the address of the last member. */
    return NULL;
}
