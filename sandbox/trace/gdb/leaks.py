"""Finds the heap blocks that nothing points at. Like valgrind, it takes any word for a pointer."""

import runtime as books

MOST_SCANNED_BYTES = 4 << 20


def lost_serials(memory, budget=MOST_SCANNED_BYTES):
    """Returns none if there is too much to search, because a wrong leak is worse than none."""
    live = [entry for entry in memory.objects if entry.freed_line < 0]
    lost = {entry.serial for entry in live if entry.kind == books.HEAP}
    roots = [entry for entry in live if entry.kind in (books.STATIC, books.SHARED)]
    pending = [*roots, *memory.declared, *memory.driver_locals]
    pending += [memory.result] if memory.result else []
    seen = {entry.serial for entry in roots}
    while pending and lost:
        holder = pending.pop()
        budget -= holder.size + 64
        if budget < 0:
            return set()
        data = books.read(holder.address, holder.size // 8 * 8) or b""
        for word in set(memoryview(data).cast("Q")):
            entry = memory.entry_at(word)
            if entry and entry.freed_line < 0 and entry.serial not in seen:
                seen.add(entry.serial)
                lost.discard(entry.serial)
                pending.append(entry)
    return lost
