#include "exercise.h"

size_t pad_blocks(unsigned char *blocks, const unsigned char *data, size_t length)
{
    size_t count = (length + BLOCK_SIZE - 1) / BLOCK_SIZE;
    for (size_t index = 0; index < length; index++) {
        blocks[index] = data[index];
    }
    for (size_t index = length; index < count * BLOCK_SIZE; index++) {
        blocks[index] = 0;
    }
    return count;
}
