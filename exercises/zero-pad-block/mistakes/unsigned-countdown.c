#include "exercise.h"

size_t pad_blocks(unsigned char *blocks, const unsigned char *data, size_t length)
{
    if (length == 0) {
        return 0;
    }
    size_t count = (length - 1) / BLOCK_SIZE + 1;
    for (size_t i = count * BLOCK_SIZE - 1; i >= 0; i--) { // MISTAKE: unsigned-countdown
        if (i < length) {
            blocks[i] = data[i];
        } else {
            blocks[i] = 0;
        }
    }
    return count;
}
