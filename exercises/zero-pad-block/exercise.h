#ifndef EXERCISE_H
#define EXERCISE_H

#include <stddef.h>

#define BLOCK_SIZE 16

size_t pad_blocks(unsigned char *blocks, const unsigned char *data, size_t length);

#endif
