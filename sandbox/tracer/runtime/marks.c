/* Keeps the marks. This runs between any two instructions, so it calls nothing in the C library
 * that could touch a vector register. */
#include "marks.h"

#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#define ALL_UNSET 0xff
#define PIECE_BYTES (1UL << 20)
/* More than a stack holds, since a stack's pages cannot be replaced. */
#define LARGE_BYTES (16 * PIECE_BYTES)
#define FRESH_PAGES (MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE)

static bool map(void *start, size_t size, long flags, long file)
{
    return syscall(SYS_mmap, start, size, PROT_READ | PROT_WRITE, flags, file, 0L) == (long)start;
}

void reserve_marks(void)
{
    if (!map((void *)MARKS_START, MARKS_START, FRESH_PAGES | MAP_FIXED_NOREPLACE, -1)) {
        abort();
    }
}

static void fill_bytes(void *start, int byte, size_t size)
{
    __asm__ volatile("rep stosb" : "+D"(start), "+c"(size) : "a"(byte) : "memory");
}

/* Maps one filled file over and over, so that a page takes no memory until it is written.
 * Returns how many bytes that covered. */
static size_t fill_lazily(char *start, int byte, size_t size)
{
    if (byte == 0) {
        return map(start, size, FRESH_PAGES | MAP_FIXED, -1) ? size : 0;
    }
    size_t done = 0;
    const char *path = byte == UNSET_BYTE ? "/tmp/.unset-bytes" : "/tmp/.unset-marks";
    long file = syscall(SYS_open, path, O_RDWR | O_CREAT, 0600);
    if (file >= 0 && syscall(SYS_ftruncate, file, PIECE_BYTES) == 0 &&
        map(start, PIECE_BYTES, MAP_SHARED | MAP_FIXED, file)) {
        fill_bytes(start, byte, PIECE_BYTES);
        while (done < size && map(start + done, PIECE_BYTES, MAP_PRIVATE | MAP_FIXED, file)) {
            done += PIECE_BYTES;
        }
    }
    syscall(SYS_close, file);
    return done;
}

static void fill(void *start, int byte, size_t size)
{
    char *next = start;
    if (size >= LARGE_BYTES) {
        size_t head = -(uintptr_t)start % PIECE_BYTES;
        fill_bytes(start, byte, head);
        next += head + fill_lazily(next + head, byte, (size - head) / PIECE_BYTES * PIECE_BYTES);
    }
    fill_bytes(next, byte, size - (next - (char *)start));
}

void mark_set(const volatile void *start, size_t size)
{
    fill(marks_of(start), 0, size);
}

void mark_unset(volatile void *start, size_t size)
{
    fill((void *)start, UNSET_BYTE, size);
    fill(marks_of(start), ALL_UNSET, size);
}

void copy_marks(void *target, const void *source, size_t size)
{
    volatile unsigned char *to = marks_of(target);
    const unsigned char *from = marks_of(source);
    for (size_t step = 0; step < size; step++) {
        size_t index = to < from ? step : size - 1 - step;
        /* A page of marks that is only read takes no memory. */
        if (to[index] != from[index]) {
            to[index] = from[index];
        }
    }
}

/* A number that is written from outside can have a byte that equals UNSET_BYTE, so a change to
 * any of four aligned bytes counts for them all. */
static void notice_outside_write(const void *address)
{
    const uint32_t *group = (const uint32_t *)((uintptr_t)address & ~3UL);
    uint32_t *marks = (uint32_t *)marks_of(group);
    if (((*group ^ 0x01010101U * UNSET_BYTE) & *marks) != 0) {
        *marks = 0;
    }
}

bool has_unset(const void *start, size_t size)
{
    const volatile unsigned char *marks = marks_of(start);
    bool found = false;
    for (size_t index = 0; index < size; index++) {
        if (marks[index] != 0) {
            notice_outside_write((const char *)start + index);
            found |= marks[index] != 0;
        }
    }
    return found;
}
