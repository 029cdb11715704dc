#ifndef ITEM_H
#define ITEM_H

#include <stdint.h>

struct item {
    char name[16]; /* A string of up to 15 chars. */
    int32_t count;
    int32_t price;
};

#endif
