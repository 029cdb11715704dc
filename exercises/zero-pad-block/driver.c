#include <stdio.h>
#include <string.h>

#include "exercise.h"
#include "pointerlab.h"

#define LONGEST 160
#define STALE_BYTE 255

static const int *as_ints(const unsigned char *bytes, size_t length)
{
    static int numbers[LONGEST];
    for (size_t index = 0; index < length; index++) {
        numbers[index] = bytes[index];
    }
    return numbers;
}

static void randomise(unsigned char *data, size_t length, int lowest, int highest)
{
    for (size_t index = 0; index < length; index++) {
        data[index] = pl_random(lowest, highest);
    }
}

static void check(const unsigned char *data, size_t length, size_t room)
{
    unsigned char blocks[room];
    memset(blocks, STALE_BYTE, room);
    pl_input_ints("data", as_ints(data, length), length);
    pl_input("blocks has %zu bytes, all set to %d", room, STALE_BYTE);
    pl_input("pad_blocks(blocks, data, %zu)", length);
    pl_observe_size("what pad_blocks returns", pad_blocks(blocks, data, length));
    for (size_t start = 0; start < room; start += BLOCK_SIZE) {
        char label[80];
        snprintf(label, sizeof label, "blocks[%zu] to blocks[%zu]", start, start + BLOCK_SIZE - 1);
        pl_observe_ints(label, as_ints(blocks + start, BLOCK_SIZE), BLOCK_SIZE);
    }
    pl_observe_ints("data after the call", as_ints(data, length), length);
}

CASE("five bytes", .weight = 2,
     .note = "The data goes at indices 0 to 4, and zeros must be written at 5 to 15.")
{
    unsigned char data[] = {10, 20, 30, 40, pl_random(50, 99)};
    check(data, 5, BLOCK_SIZE);
}

CASE("exactly one block", .note = "16 bytes fill one block, with no padding and no second block.")
{
    unsigned char data[16];
    randomise(data, 16, 1, 9);
    check(data, 16, 2 * BLOCK_SIZE);
}

CASE("two blocks, with zeros in the data",
     .note = "All 20 bytes are data, the zeros too. The second block needs 12 bytes of padding.")
{
    unsigned char data[20];
    randomise(data, 20, 1, 9);
    data[2] = 0;
    data[17] = 0;
    check(data, 20, 2 * BLOCK_SIZE);
}

CASE("no data", .note = "0 bytes need no blocks, so write nothing and return 0.")
{
    unsigned char data[] = {1};
    check(data, 0, BLOCK_SIZE);
}

HIDDEN_CASE("one byte into a block", .weight = 2)
{
    size_t count = pl_random(5, 9);
    size_t length = count * BLOCK_SIZE + 1;
    unsigned char data[length];
    randomise(data, length, 0, 255);
    check(data, length, (count + 1) * BLOCK_SIZE);
}

HIDDEN_CASE("full blocks, and one byte short")
{
    size_t length = pl_random(2, 6) * BLOCK_SIZE;
    unsigned char data[length];
    randomise(data, length, 0, 255);
    check(data, length, length);
    check(data + 1, length - 1, length);
}
