#include <string.h>

#include "exercise.h"

size_t pad_blocks(unsigned char *blocks, const unsigned char *data, size_t length)
{
    size_t count = 0;
    for (size_t start = 0; start < length; start += BLOCK_SIZE) {
        unsigned char block[BLOCK_SIZE];
        for (int i = BLOCK_SIZE; i >= 0; i--) { // MISTAKE: off-by-one
            block[i] = start + i < length ? data[start + i] : 0;
        }
        memcpy(blocks + start, block, BLOCK_SIZE);
        count++;
    }
    return count;
}
