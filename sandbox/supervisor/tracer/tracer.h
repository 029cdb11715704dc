/* The part of the tracer that is linked into the traced program. It keeps the books at full
 * speed, and stops for gdb only when there is something to draw. sandbox/trace/gdb/runtime.py
 * reads these structures, in which every member is eight bytes wide. */
#ifndef TRACER_H
#define TRACER_H

#include <stdbool.h>

#define UNSET_BYTE 0xfe
#define REMEMBERED_LOADS 8
#define REMEMBERED_CALLS 65536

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
};

enum object_kind { OBJECT_HEAP, OBJECT_LIBRARY_HEAP, OBJECT_SHARED, OBJECT_STATIC };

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

    /* The latest access. Its size is 0 once the function that made it has returned. */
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

extern volatile struct tracer tracer __asm__("__pointerlab_tracer");

/* The guarded locals of the function that is being entered. */
extern long newest_locals __asm__("__pointerlab_newest_locals");

/* The student's line that is running, or 0. */
long current_line(void) __asm__("__pointerlab_current_line");

#endif
