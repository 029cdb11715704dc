// FAILS: five bytes
#include <string.h>

#include "exercise.h"

size_t pad_blocks(unsigned char *blocks, const unsigned char *data, size_t length)
{
    memcpy(blocks, data, length);
    size_t used = length / BLOCK_SIZE;
    if (length % BLOCK_SIZE != 0) {
        used++;
    }
    return used;
}
