#include <string.h>

#include "exercise.h"

size_t pad_blocks(unsigned char *blocks, const unsigned char *data, size_t length)
{
    /* Copy the data, pad the last block with zeros, and return the number of blocks. */
    return 0;
}
