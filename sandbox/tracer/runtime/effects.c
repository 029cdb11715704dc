/* Carries unset bits through the registers, and stops the program when it computes with one. */
#include "effects.h"

#include "marks.h"

#define PER_THREAD __thread __attribute__((tls_model("initial-exec")))
#define BIT(place) (1UL << (place))
#define EVERY_REGISTER (BIT(REGISTER_COUNT) - 1)
#define KEPT_BY_CALLS (BIT(RBX) | BIT(RBP) | 0xfUL << R12)
#define RESULTS (BIT(RAX) | BIT(RDX) | BIT(XMM0) | BIT(XMM1) | BIT(X87))

typedef unsigned __int128 bits;

/* Where unset bits came from: a value in memory, or with no size, a function that returned them. */
struct origin {
    unsigned long address : 56;
    unsigned long size : 8;
};

struct marks {
    bits unset;
    struct origin origin;
};

/* One instruction, as it is about to run. */
struct moment {
    const struct effect *effect;
    unsigned char *address;
    const uint64_t *registers;
};

/* A bit for each register that has unset bits, and ALWAYS, and perhaps AFTER_UNSET_STORE. */
PER_THREAD uint64_t needs_attention PRIVATE(needs_attention) = ALWAYS;

static PER_THREAD bits unset_bits[REGISTER_COUNT];
static PER_THREAD struct origin origins[REGISTER_COUNT];
static PER_THREAD struct origin unset_store;
static PER_THREAD bool has_tracked_result;

/* The linker's names for the ends of the section that has all the tracked code. */
extern const unsigned char __start_pointerlab_tracked[] __attribute__((visibility("hidden")));
extern const unsigned char __stop_pointerlab_tracked[] __attribute__((visibility("hidden")));

static bool is_tracked(const unsigned char *code)
{
    return __start_pointerlab_tracked <= code && code < __stop_pointerlab_tracked;
}

static bits ones(int size)
{
    return size >= 16 ? ~(bits)0 : ((bits)1 << 8 * size) - 1;
}

static bits load(const volatile unsigned char *bytes, int size)
{
    bits value = 0;
    for (int index = size - 1; index >= 0; index--) {
        value = value << 8 | bytes[index];
    }
    return value;
}

static struct marks marks_in_register(int place)
{
    return (struct marks){needs_attention & BIT(place) ? unset_bits[place] : 0, origins[place]};
}

static struct marks marks_in_memory(const unsigned char *address, int size)
{
    bits unset = has_unset(address, size) ? load(marks_of(address), size) : 0;
    return (struct marks){unset, {(unsigned long)address, size}};
}

static struct marks marks_in(const struct moment *moment, struct operand operand)
{
    if (operand.place == MEMORY) {
        return marks_in_memory(moment->address, operand.size);
    }
    struct marks marks = {operand.place == NEVER_SET ? ~(bits)0 : 0, {0, 0}};
    if (operand.place < REGISTER_COUNT) {
        marks = marks_in_register(operand.place);
    }
    marks.unset = marks.unset >> 8 * operand.offset & ones(operand.size);
    return marks;
}

static bits value_of(const struct moment *moment, struct operand operand)
{
    if (operand.place == MEMORY) {
        return load(moment->address, operand.size);
    }
    return operand.place < XMM0 ? moment->registers[operand.place] >> 8 * operand.offset
                                : moment->effect->constant;
}

static void store_in_memory(unsigned char *address, int size, bits unset)
{
    volatile unsigned char *marks = marks_of(address);
    for (int index = 0; index < size; index++) {
        marks[index] = unset >> 8 * index;
    }
    if (unset != 0) {
        unset_store = (struct origin){(unsigned long)address, size};
        needs_attention |= AFTER_UNSET_STORE;
    }
}

static void store_in_register(struct operand target, struct marks marks)
{
    /* Writing the low half of a general register clears the high half. */
    bits written = ones(target.place < XMM0 && target.size == 4 ? 8 : target.size);
    bits kept = marks_in_register(target.place).unset & ~(written << 8 * target.offset);
    unset_bits[target.place] = kept | marks.unset << 8 * target.offset;
    if (marks.unset != 0) {
        origins[target.place] = marks.origin;
    }
    needs_attention &= ~BIT(target.place);
    needs_attention |= unset_bits[target.place] != 0 ? BIT(target.place) : 0;
}

HOOK void finish_unset_store(void)
{
    if (needs_attention & AFTER_UNSET_STORE) {
        needs_attention &= ~AFTER_UNSET_STORE;
        volatile unsigned char *bytes = (unsigned char *)(unsigned long)unset_store.address;
        const unsigned char *marks = marks_of(bytes);
        for (int index = 0; index < unset_store.size; index++) {
            bytes[index] = (bytes[index] & ~marks[index]) | (UNSET_BYTE & marks[index]);
        }
    }
}

static void require_set(struct marks marks, bits needed)
{
    if (marks.unset & needed) {
        stop_for_unset(marks.origin.address, marks.origin.size);
    }
}

void require_registers(uint64_t places, int size)
{
    for (places &= needs_attention; places != 0; places &= places - 1) {
        require_set(marks_in_register(__builtin_ctzl(places)), ones(size));
    }
}

static bits sign_extended(bits unset, int size)
{
    return unset >> (8 * size - 1) & 1 ? unset | ~ones(size) : unset;
}

static bits shifted(enum operation operation, bits unset, int size, unsigned count)
{
    unsigned width = 8 * size;
    count %= size == 8 ? 64 : 32;
    switch (operation) {
    case SHIFT_LEFT:
        return unset << count;
    case SHIFT_RIGHT:
        return unset >> count;
    case SHIFT_SIGNED:
        return sign_extended(unset, size) >> count;
    case ROTATE_LEFT:
        return unset << count % width | unset >> (width - count % width);
    default:
        return unset >> count % width | unset << (width - count % width);
    }
}

/* A set 0 decides an `and`, and a set 1 an `or`. That is how a bit-field gets its value. */
static bits masked(const struct moment *moment, bits first, bits second)
{
    bits flip = moment->effect->operation == OR ? ~(bits)0 : 0;
    bits first_passes = first | (value_of(moment, moment->effect->first) ^ flip);
    bits second_passes = second | (value_of(moment, moment->effect->second) ^ flip);
    return (first | second) & first_passes & second_passes;
}

static struct marks result_of(const struct moment *moment)
{
    const struct effect *effect = moment->effect;
    struct marks first = marks_in(moment, effect->first);
    struct marks second = marks_in(moment, effect->second);
    struct marks result = {first.unset | second.unset, first.unset ? first.origin : second.origin};
    if (result.unset == 0) {
        return result;
    }
    switch (effect->operation) {
    case COPY:
    case XOR:
        break;
    case SIGN_EXTEND:
        result.unset = sign_extended(first.unset, effect->first.size);
        break;
    case AND:
    case OR:
        result.unset = masked(moment, first.unset, second.unset);
        break;
    case ADD:
        /* gcc adds chars in wide registers, whose other bytes may be left over from anything. */
        require_set(result, ones(1));
        result.unset |= -result.unset;
        break;
    case TEST:
        require_set(result, masked(moment, first.unset, second.unset));
        break;
    case USE:
        require_set(result, result.unset);
        break;
    default:
        require_set(second, second.unset);
        result.unset = shifted(effect->operation, first.unset, effect->first.size,
                               value_of(moment, effect->second));
    }
    return result;
}

static void compute(const struct moment *moment)
{
    struct operand target = moment->effect->target;
    struct marks result = result_of(moment);
    result.unset &= ones(target.size);
    if (target.place == MEMORY) {
        store_in_memory(moment->address, target.size, result.unset);
    } else if (target.place < REGISTER_COUNT) {
        store_in_register(target, result);
    }
}

static void declare(unsigned char *address, int size, int other_fill)
{
    for (int index = 0; index < size; index++) {
        if (address[index] != UNSET_BYTE && address[index] != other_fill) {
            return;
        }
    }
    mark_unset(address, size);
}

/* `rep stos` and `rep movs`, which repeat rcx times. */
static void repeat(const struct moment *moment)
{
    const uint64_t *registers = moment->registers;
    void *target = (void *)registers[RDI];
    size_t size = registers[RCX] * moment->effect->first.size;
    if (moment->effect->operation == COPY_RANGE) {
        copy_marks(target, (void *)registers[RSI], size);
    } else if (marks_in(moment, moment->effect->first).unset != 0) {
        mark_unset(target, size);
    } else {
        mark_set(target, size);
    }
}

static void note_return(const struct moment *moment)
{
    has_tracked_result = is_tracked(moment->address);
    /* The way back may be from a signal handler, into the middle of anything. */
    needs_attention &= has_tracked_result ? ~0UL : ~EVERY_REGISTER;
    for (uint64_t places = needs_attention & RESULTS; places != 0; places &= places - 1) {
        origins[__builtin_ctzl(places)] = (struct origin){moment->registers[RSP], 0};
    }
}

void apply_effect(unsigned char *address, const struct effect *effect, const uint64_t *registers)
    PRIVATE(apply_effect);

void apply_effect(unsigned char *address, const struct effect *effect, const uint64_t *registers)
{
    const struct moment moment = {effect, address, registers};
    const uint64_t scratch = EVERY_REGISTER & ~KEPT_BY_CALLS;
    finish_unset_store();
    require_registers(effect->followed, sizeof(void *));
    switch (effect->operation) {
    case DECLARE:
        declare(address, effect->first.size, effect->constant);
        break;
    case RESERVE:
        mark_unset(address, value_of(&moment, effect->first));
        break;
    case FILL_RANGE:
    case COPY_RANGE:
        repeat(&moment);
        break;
    case CALL:
        /* An int is the least that is passed. Beyond it may be the unused part of a union. */
        require_registers(is_tracked(address) ? 0 : effect->constant, sizeof(int));
        break;
    case ENTER:
        needs_attention &= is_tracked(address) ? ~0UL : ~scratch;
        break;
    case RETURN:
        note_return(&moment);
        break;
    case RESUME:
        needs_attention &= ~(has_tracked_result ? scratch & ~RESULTS : scratch);
        has_tracked_result = false;
        break;
    case FORGET:
        needs_attention &= ~EVERY_REGISTER;
        break;
    default:
        compute(&moment);
    }
}
