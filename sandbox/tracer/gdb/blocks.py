"""A block of memory. One that was not declared takes its type from the pointers that reach it."""

import itertools

from shapes import Member, array_of, parts_at, struct_of

MOST_VIEWS = 8

_serials = itertools.count(1)


def _rank(shape):
    """Bytes say least. A row or a struct says more than a pointer to its first element does."""
    return (shape.size > 1, shape.kind in ("array", "struct"), shape.size)


def _flexible_member(shape):
    last = shape.members[-1] if shape.members else None
    return last if last and last.shape.kind == "array" and last.shape.length == 0 else None


def _fill(shape, size):
    """As many of a shape as fit in a size."""
    flexible = _flexible_member(shape)
    if flexible and flexible.shape.element.size:
        element = flexible.shape.element
        tail = array_of(element, max(size - flexible.offset, 0) // element.size)
        return struct_of(shape.name, size, [*shape.members[:-1], flexible._replace(shape=tail)])
    if size == shape.size or (size < shape.size and shape.kind == "struct"):
        return shape
    return array_of(shape, size // shape.size)


class Block:
    def __init__(self, region, address, size, name=None, shape=None):
        self.id = f"b{next(_serials)}"
        self.region = region
        self.address = address
        self.size = size
        self.name = name
        self.file = None
        # What to call one that has no name, as it would stand in a sentence.
        self.title = None
        self.shape = shape
        self.is_declared = shape is not None
        self.state = "live"
        self.allocated_line = None
        self.freed_line = None
        # What lies from each offset on. A table of rows followed by the rows has two views.
        self.views = {}

    def distance_to(self, address):
        return max(self.address - address, address - (self.address + self.size - 1), 0)

    def holds(self, address):
        return self.address <= address < self.address + self.size

    def learn(self, offset, shape):
        """Takes note of a pointer into this block, and returns whether its type has changed."""
        says_nothing = shape.kind in ("void", "function") or shape.size == 0
        if self.is_declared or says_nothing or self._already_has(offset, shape):
            return False
        start = max((start for start in self.views if start <= offset), default=None)
        present = self.views.get(start)
        if present is None:
            is_element = offset % shape.size == 0 and not _flexible_member(shape)
            start = 0 if is_element else offset
        elif present.kind == "pointer" and start < offset < self.size:
            if (offset - start) % present.size != 0 and shape.kind == "pointer":
                return False
            start = offset
        elif _rank(shape) <= _rank(present) or (offset - start) % shape.size != 0:
            return False
        if not 0 <= start < self.size or len(self.views) == MOST_VIEWS:
            return False
        self.adopt({**self.views, start: shape})
        return True

    def _already_has(self, offset, wanted):
        return self.shape is not None and any(
            start == offset and (part.kind, part.size) == (wanted.kind, wanted.size)
            and not self._is_other_level(part, wanted)
            for part, start in parts_at(self.shape, offset)
        )

    @staticmethod
    def _is_other_level(part, wanted):
        if part.kind != "pointer" or "void" in (part.target.kind, wanted.target.kind):
            return False
        return part.name.count("*") != wanted.name.count("*")

    def adopt(self, views):
        self.views = {}
        previous = None
        for start, shape in sorted(views.items()):
            if start < self.size and shape.name != previous:
                self.views[start] = shape
                previous = shape.name
        starts = list(self.views)
        members = [
            Member(f"+{start}", start, _fill(self.views[start], end - start), 0, 0)
            for start, end in zip(starts, [*starts[1:], self.size])
        ]
        if starts == [0]:
            self.shape = members[0].shape
        elif starts:
            self.shape = struct_of(f"{self.size} bytes", self.size, members)
