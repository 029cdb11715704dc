/* Starting valgrind and warming it up takes half a second, and comes out the same every time. So it
 * is done once, when the sandbox image is built, and the whole process is saved as a file. Each
 * jail maps that file in a few milliseconds. No student's code has been in the process.
 *
 * freeze.c writes the file from inside the harness, and thaw.c becomes the process again. This
 * works because valgrind has one thread, and chooses all of its addresses itself. */
#ifndef IMAGE_H
#define IMAGE_H

#include <stdint.h>

#define PAGE 4096L
#define MOST_PIECES 1024
#define LAST_SIGNAL 64
/* Valgrind keeps its own descriptors just below the limit on open files. */
#define FIRST_OWN_DESCRIPTOR 240
#define OWN_DESCRIPTORS 16
/* A clone with this as its third argument makes no process, and returns 0 as if in the child. */
#define PRETEND_FORK 0x706c6162

/* Mapped memory. Its offset in the file is 0 if it holds only zeros. */
struct piece {
    uintptr_t start;
    long length;
    long offset;
    int protection;
};

/* As the kernel has it, which is not as the C library does. */
struct action {
    uintptr_t handler;
    unsigned long flags;
    uintptr_t restorer;
    uint64_t mask;
};

/* Valgrind's translations are for the processor that it found. */
struct processor {
    unsigned features[5];
};

/* The start of the file. */
struct image {
    struct processor processor;
    void (*resume)(void);
    uint64_t blocked_signals;
    struct action actions[LAST_SIGNAL + 1];
    /* The file that each has open. Empty if it is closed, and "-" for the checker's stream. */
    char descriptors[OWN_DESCRIPTORS][128];
    int piece_count;
    struct piece pieces[MOST_PIECES];
};

#ifdef __x86_64__
#include <cpuid.h>

static inline struct processor this_processor(void)
{
    struct processor found;
    unsigned unused;
    __cpuid(1, unused, unused, found.features[0], found.features[1]);
    __cpuid_count(7, 0, unused, found.features[2], found.features[3], unused);
    __cpuid(0x80000001, unused, unused, found.features[4], unused);
    return found;
}
#endif

#endif
