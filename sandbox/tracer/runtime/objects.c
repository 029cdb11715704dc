/* Lists heap blocks, shared segments and static objects, and marks new memory as unset. */
#include <stddef.h>
#include <sys/shm.h>
#include <unistd.h>

#include "../../supervisor/harness/pointerlab.h"
#include "marks.h"
#include "tracer.h"

#define SLOT_COUNT (2 * MOST_OBJECTS)

int __sanitizer_install_malloc_and_free_hooks(void (*)(const volatile void *, size_t),
                                              void (*)(const volatile void *));
void __asan_poison_memory_region(const volatile void *, size_t);
void __asan_unpoison_memory_region(const volatile void *, size_t);

/* An address has one entry, so a long run of malloc and free does not fill the list. */
static struct object objects[MOST_OBJECTS];
/* A hash table of positions in objects, counted from 1. */
static int slots[SLOT_COUNT];

static int *slot_for(long address)
{
    unsigned long index = (unsigned long)address / 16 % SLOT_COUNT;
    while (slots[index] != 0 && objects[slots[index] - 1].address != address) {
        index = (index + 7919) % SLOT_COUNT;
    }
    return &slots[index];
}

static void add(long address, long size, enum object_kind kind, long segment)
{
    int *slot = slot_for(address);
    if (*slot == 0 && tracer.object_count < MOST_OBJECTS - 64) {
        *slot = __atomic_add_fetch(&tracer.object_count, 1, __ATOMIC_RELAXED);
    }
    if (*slot != 0) {
        tracer.objects = objects;
        objects[*slot - 1] = (struct object){
            .address = address,
            .size = size,
            .kind = kind,
            .serial = ++tracer.object_changes,
            .allocated_line = current_line(),
            .freed_line = -1,
            .segment = segment,
        };
    }
}

struct object object_at(long address)
{
    int position = *slot_for(address);
    return position == 0 ? (struct object){0} : objects[position - 1];
}

void note_move(long address, long serial)
{
    int position = *slot_for(address);
    if (position != 0) {
        objects[position - 1].moved_from = serial;
    }
}

static struct object *release(long address)
{
    int position = *slot_for(address);
    if (position == 0 || objects[position - 1].freed_line >= 0) {
        return NULL;
    }
    objects[position - 1].freed_line = current_line();
    tracer.object_changes++;
    return &objects[position - 1];
}

/* The harness counts the program's own calls, and not those inside the C library. */
static void on_allocation(const volatile void *block, size_t size)
{
    static size_t counted;
    add((long)block, size, pl_allocation_count() != counted ? OBJECT_HEAP : OBJECT_LIBRARY_HEAP, 0);
    counted = pl_allocation_count();
    /* AddressSanitizer is told to fill the first byte. It does not for calloc, whose large
     * blocks are zero already and must stay so. */
    if (size > 0 && *(const volatile unsigned char *)block == UNSET_BYTE) {
        mark_unset((void *)block, size);
    } else {
        mark_set(block, size);
    }
}

static void on_free(const volatile void *block)
{
    release((long)block);
}

__attribute__((constructor(101))) static void watch_the_heap(void)
{
    reserve_marks();
    __sanitizer_install_malloc_and_free_hooks(on_allocation, on_free);
}

static size_t rest_of_page(size_t size)
{
    return -size % getpagesize();
}

int __real_shmget(key_t key, size_t size, int flags);
void *__real_shmat(int id, const void *wanted, int flags);
int __real_shmdt(const void *segment);

int __wrap_shmget(key_t key, size_t size, int flags)
{
    int id = __real_shmget(key, size, flags);
    /* It has no address, so it is listed under a number that cannot be one. */
    long listed_as = -1L - id;
    if (id >= 0 && object_at(listed_as).serial == 0) {
        add(listed_as, size, OBJECT_SEGMENT, id);
    }
    return id;
}

void *__wrap_shmat(int id, const void *wanted, int flags)
{
    char *segment = __real_shmat(id, wanted, flags);
    struct shmid_ds status;
    if (segment != (void *)-1 && shmctl(id, IPC_STAT, &status) == 0) {
        add((long)segment, status.shm_segsz, OBJECT_SHARED, id);
        mark_set(segment, status.shm_segsz);
        __asan_poison_memory_region(segment + status.shm_segsz, rest_of_page(status.shm_segsz));
    }
    return segment;
}

int __wrap_shmdt(const void *segment)
{
    int result = __real_shmdt(segment);
    struct object *object = result == 0 ? release((long)segment) : NULL;
    if (object != NULL) {
        __asan_unpoison_memory_region(segment, object->size + rest_of_page(object->size));
    }
    return result;
}

/* How gcc describes a global, a static or a string literal to AddressSanitizer. */
struct global {
    long address;
    long size;
    long other_members[6];
};

void __real___asan_register_globals(const struct global *globals, size_t count);

void __wrap___asan_register_globals(const struct global *globals, size_t count)
{
    for (size_t index = 0; index < count; index++) {
        add(globals[index].address, globals[index].size, OBJECT_STATIC, 0);
    }
    __real___asan_register_globals(globals, count);
}

/* Locals whose address is taken live in these frames, the driver's too. The last word is
 * AddressSanitizer's own. */
static void *unset_frame(volatile unsigned char *frame, size_t size, long owner)
{
    if (frame != NULL) {
        mark_unset(frame, size - sizeof(void *));
    }
    newest_locals = (struct guarded_locals){(long)frame, owner};
    return (void *)frame;
}

#define WRAP_FRAMES(class)                                                                         \
    void *__real___asan_stack_malloc_##class(size_t size);                                         \
    void *__wrap___asan_stack_malloc_##class(size_t size)                                          \
    {                                                                                              \
        return unset_frame(__real___asan_stack_malloc_##class(size), size, CALLERS_FRAME);         \
    }

WRAP_FRAMES(0)
WRAP_FRAMES(1)
WRAP_FRAMES(2)
WRAP_FRAMES(3)
WRAP_FRAMES(4)
WRAP_FRAMES(5)
WRAP_FRAMES(6)
WRAP_FRAMES(7)
WRAP_FRAMES(8)
WRAP_FRAMES(9)
WRAP_FRAMES(10)
