/* Which bits of memory were never set. Each byte has a byte of marks, in which a 1 stands for an
 * unset bit. ../gdb/marks.py reads them.
 *
 * An unset bit also holds its bit of UNSET_BYTE. That says nothing by itself, but a marked bit
 * that has changed shows a write by code that keeps no marks, such as the kernel. */
#ifndef MARKS_H
#define MARKS_H

#define UNSET_BYTE 0xfe

/* The marks start at this address and are as long, in a range that AddressSanitizer leaves free.
 * The parts of memory that are in use all differ in the bits below it. */
#define MARKS_BIT 45
#define MARKS_START (1UL << MARKS_BIT)

#ifndef __ASSEMBLER__
#include <stddef.h>

#include "tracer.h"

static inline unsigned char *marks_of(const volatile void *address)
{
    return (unsigned char *)((unsigned long)address % MARKS_START + MARKS_START);
}

void reserve_marks(void) PRIVATE(reserve_marks);
void mark_set(const volatile void *start, size_t size) PRIVATE(mark_set);
void mark_unset(volatile void *start, size_t size) PRIVATE(mark_unset);
void copy_marks(void *target, const void *source, size_t size) PRIVATE(copy_marks);

/* Clears the marks of what has been written from outside, and says whether any are left. */
bool has_unset(const void *start, size_t size) PRIVATE(has_unset);

#endif
#endif
