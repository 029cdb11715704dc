/* The part of the tracer that is linked into the traced program. It keeps the books at full
 * speed, and stops for gdb only when there is something to draw.
 *
 * The TypeScript and the Python take their constants and layouts from this header, marks.h and
 * effects.h, so keep to the forms that ../c-definitions.ts reads. ../gdb/runtime.py takes every
 * member here to be eight bytes wide. A line also says which file it is in, as ../places.ts
 * numbers them. */
#ifndef TRACER_H
#define TRACER_H

#include <stdbool.h>

/* The linker sees reserved names, so none of the student's can clash with these. */
#define PRIVATE(name) __asm__("__pointerlab_" #name)

/* For a function that leaves every register as it was. */
#define HOOK __attribute__((no_caller_saved_registers, target("general-regs-only")))

#define CALLERS_FRAME (*(long *)__builtin_frame_address(0))

#define REMEMBERED_LOADS 8
#define REMEMBERED_CALLS 65536
#define MOST_OBJECTS (1 << 20)
#define CPU_MS_VARIABLE "TRACE_CPU_MS"

/* The bits above an access's size. */
enum { SIZE_MASK = 0xff, WRITES = 0x100, ONLY_ANNOUNCED = 0x200 };

enum reason {
    STOP_NONE,
    STOP_START,
    STOP_LINE,
    STOP_RETURN,
    STOP_EXIT,
    STOP_UNSET,
    STOP_INDEX,
    STOP_BAD_POINTER,
    STOP_REPORT,
    STOP_RETURNED,
    STOP_OVERFLOW,
};

/* OBJECT_SEGMENT is what shmget makes, and OBJECT_SHARED is a place where that is attached. */
enum object_kind { OBJECT_HEAP, OBJECT_LIBRARY_HEAP, OBJECT_SHARED, OBJECT_STATIC, OBJECT_SEGMENT };

struct object {
    long address;
    long size;
    long kind;
    long serial;
    /* Lines are 0 outside the student's code, and freed_line is -1 until it is freed. */
    long allocated_line;
    long freed_line;
    /* The serial of the block that realloc made this one from. */
    long moved_from;
    /* The id of a shared segment. */
    long segment;
};

struct call {
    long frame;
    long serial;
    long line;
    /* The furthest place reached on this line. Going back means that a loop has turned. */
    long position;
    long has_returned;
    /* Where AddressSanitizer keeps those of its locals whose address is taken, or 0. */
    long guarded_locals;
};

struct tracer {
    /* gdb writes these two. */
    long stops_at_lines;
    long stops_at_last_returns;

    long reason;
    long depth;
    struct call *calls;
    struct object *objects;
    long object_count;
    long object_changes;

    /* The latest access. Its size is 0 once the function that made it has returned. For
     * STOP_UNSET it is where the value came from: with a size of 0, the code that returned it. */
    long address;
    long size;
    long is_write;
    /* An index that is outside its array, and the name of the array's type. */
    long bad_index;
    const char *bad_array;
    /* What AddressSanitizer found. */
    const char *report;
    /* What the outermost call gave back, if its type is a pointer. */
    long returned;
    /* Where the latest pointer-sized values were read from. */
    long load_count;
    long loads[REMEMBERED_LOADS];
};

extern volatile struct tracer tracer PRIVATE(tracer);

/* The latest guarded locals, and the frame of the function that they belong to. */
struct guarded_locals {
    long address;
    long frame;
};

extern struct guarded_locals newest_locals PRIVATE(newest_locals);

/* The student's line that is running, or 0. */
long current_line(void) PRIVATE(current_line);

/* Returns at once in a thread or process that has no steps. */
void stop_for_unset(long address, long size) PRIVATE(stop_for_unset);

/* Gives the unset bits that the last instruction stored the values that marks.h asks for. */
HOOK void finish_unset_store(void) PRIVATE(finish_unset_store);

/* All zeros if no object starts there. */
struct object object_at(long address) PRIVATE(object_at);

/* Records that realloc made the block at an address from the one with a serial. */
void note_move(long address, long serial) PRIVATE(note_move);

#endif
