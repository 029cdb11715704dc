"""Finds the shared segments that outlive the program, which grading counts as leaks."""

from blocks import Block
from given import C

MARKED_FOR_REMOVAL = 0o1000


def _sizes_by_id():
    """The jail has its own segments, so every one of them is the program's."""
    with open("/proc/sysvipc/shm", encoding="ascii") as listing:
        rows = [line.split() for line in listing][1:]
    return {int(row[1]): int(row[3]) for row in rows if not int(row[2], 8) & MARKED_FOR_REMOVAL}


def left_behind(memory):
    """A block for each: where it is attached, or else one with no content."""
    made_on = {entry.segment: entry.allocated_line for entry in memory.segments}
    attached = {
        entry.segment: entry
        for entry in memory.objects
        if entry.kind == C.OBJECT_SHARED and entry.freed_line < 0
    }
    for segment, size in _sizes_by_id().items():
        if segment in attached:
            yield memory.block_of(attached[segment])
        else:
            block = Block("shared", 0, size)
            block.allocated_line = made_on.get(segment) or None
            yield block
