"""Reads which bits were never set. runtime/marks.h says how they are kept."""

import runtime as books
from given import C

GROUP_BYTES = 4
LOWEST_SHADOW = books.SHADOW_OFFSET
HIGHEST_SHADOW = (1 << 44) + books.SHADOW_OFFSET


def is_bookkeeping(address):
    """Such memory can be read, but only a wild pointer leads there."""
    return address // C.MARKS_START == 1 or LOWEST_SHADOW <= address < HIGHEST_SHADOW


def unset_bits(address, size):
    """A byte for each byte of memory, with a 1 for each bit that was never set."""
    start = address - address % GROUP_BYTES
    length = address + size - start
    length += -length % GROUP_BYTES
    marks = books.read(start % C.MARKS_START + C.MARKS_START, length) or bytes(length)
    if any(marks):
        marks = _without_outside_writes(marks, books.read(start, length) or bytes(length))
    return marks[address - start :][:size]


def _without_outside_writes(marks, data):
    """As notice_outside_write in marks.c does."""
    fill = C.UNSET_BYTE * 0x01010101
    groups = memoryview(bytearray(marks)).cast("I")
    for index, value in enumerate(memoryview(data).cast("I")):
        if (value ^ fill) & groups[index]:
            groups[index] = 0
    return groups.tobytes()
