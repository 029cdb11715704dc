"""Finds the heap blocks that nothing points at. Like valgrind, it takes any word for a pointer."""

from collections import namedtuple

import places
import runtime as books
from given import C
from variables import machine_frames

MOST_SCANNED_BYTES = 4 << 20
SAVED_REGISTERS = ("rbx", "r12", "r13", "r14", "r15")

Span = namedtuple("Span", "address size")


def _words(span):
    return set(memoryview(books.read(span.address, span.size // 8 * 8) or b"").cast("Q"))


def _held_by_driver():
    """Every word in the registers and frames of a driver that is running. None if they are not
    all within reach."""
    frames = list(machine_frames())
    names = [frame.name() for frame in frames]
    if "task_run" not in names:
        return None
    frames = frames[: names.index("task_run")]
    own = [index for index, frame in enumerate(frames) if places.is_students(frame)]
    frames = frames[own[-1] + 1 :] if own else frames
    words = set()
    for frame in frames:
        words.update(int(frame.read_register(name)) for name in SAVED_REGISTERS)
    start, end = (int(frame.read_register("sp")) for frame in (frames[0], frames[-1]))
    words |= _words(Span(start, end - start))
    guarded = [books.guarded_frame(word) for word in words]
    return words.union(*(_words(Span(frame.start, len(frame))) for frame in guarded))


def is_provided_code_running():
    """Its variables are not read, and any of them may hold a block."""
    frames = machine_frames() if places.HAS_PROVIDED_CODE else ()
    return any(places.is_provided(frame.function()) for frame in frames)


def lost_serials(memory, budget=MOST_SCANNED_BYTES, held=()):
    """Returns none if there is too much to search, because a wrong leak is worse than none.
    `held` are more words that count as pointers."""
    live = [entry for entry in memory.objects if entry.freed_line < 0]
    lost = {entry.serial for entry in live if entry.kind == C.OBJECT_HEAP}
    roots = [entry for entry in live if entry.kind in (C.OBJECT_STATIC, C.OBJECT_SHARED)]
    pending = [*roots, *memory.declared, *memory.driver_locals, *memory.nameless]
    pending += [memory.result] if memory.result else []
    seen = {entry.serial for entry in roots}

    def reach(words):
        for word in words:
            entry = memory.entry_at(word)
            if entry and entry.freed_line < 0 and entry.serial not in seen:
                seen.add(entry.serial)
                lost.discard(entry.serial)
                pending.append(entry)

    reach(held)
    while pending and lost:
        holder = pending.pop()
        budget -= holder.size + 64
        if budget < 0:
            return set()
        reach(_words(holder))
    return lost


def lost_at_fault(memory):
    """The line that failed may have a block in hand that it has not yet stored."""
    held = _held_by_driver() if memory.has_driver else set()
    if held is None:
        return set()
    newest = max(memory.objects, key=lambda entry: entry.serial)
    if newest.allocated_line == memory.runtime.line():
        held.add(newest.address)
    return lost_serials(memory, held=held)
