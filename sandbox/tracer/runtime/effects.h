/* What one instruction does to unset bits. ../effects.ts works these out. */
#ifndef EFFECTS_H
#define EFFECTS_H

#include <stddef.h>
#include <stdint.h>

#include "tracer.h"

/* The general registers have the numbers that the processor gives them. */
enum place {
    RAX,
    RCX,
    RDX,
    RBX,
    RSP,
    RBP,
    RSI,
    RDI,
    R8,
    R9,
    R12 = 12,
    XMM0 = 16,
    XMM1,
    /* One place stands for the whole x87 stack, since a copy holds just one value there. */
    X87 = 32,
    REGISTER_COUNT,
    MEMORY = REGISTER_COUNT,
    CONSTANT,
    NEVER_SET,
    NOWHERE,
};

enum operation {
    /* These move unset bits about. */
    COPY,
    SIGN_EXTEND,
    AND,
    OR,
    XOR,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    SHIFT_SIGNED,
    ROTATE_LEFT,
    ROTATE_RIGHT,
    /* These compute with them, which is a fault. */
    ADD,
    TEST,
    USE,
    /* These work on a range of memory. */
    DECLARE,
    RESERVE,
    FILL_RANGE,
    COPY_RANGE,
    /* These pass control, perhaps to or from code that keeps no marks. */
    CALL,
    ENTER,
    RETURN,
    RESUME,
    FORGET,
};

struct operand {
    uint8_t place;
    uint8_t size;
    /* Within a register, as ah starts at byte 1. */
    uint8_t offset;
};

struct effect {
    /* A bit for each register that it reads or writes, and the two below. */
    uint64_t concerns;
    /* The bits of the eight bytes at the address that it reads or writes. */
    uint64_t memory_bits;
    /* The value of a CONSTANT operand. For a CALL, the registers that hold arguments. */
    uint64_t constant;
    /* The registers that its address is made of. */
    uint16_t followed;
    uint8_t operation;
    struct operand target;
    struct operand first;
    struct operand second;
};

_Static_assert(offsetof(struct effect, concerns) == 0 && offsetof(struct effect, memory_bits) == 8,
               "track.S reads these two");

/* Every effect has the first, and those that track.S cannot judge have the second. */
#define AFTER_UNSET_STORE (1UL << 62)
#define ALWAYS (1UL << 63)

/* Stops the program if any of some registers has an unset bit in its lowest bytes. */
void require_registers(uint64_t places, int size) PRIVATE(require_registers);

#endif
