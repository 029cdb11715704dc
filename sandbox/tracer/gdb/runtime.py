"""Reads the books that runtime/ keeps inside the program. tracer.h has their layout."""

import re
import struct
from collections import namedtuple

import gdb

from given import C, MEMBERS

SHADOW_OFFSET = 0x7FFF8000
LIVE_FRAME_MARK = 0x41B58AB3

# The last member is an array, which is read by itself.
State = namedtuple("State", MEMBERS["tracer"][:-1])
Call = namedtuple("Call", MEMBERS["call"])
Object = namedtuple("Object", MEMBERS["object"])


def read(address, size):
    """The bytes at an address, or None if the program has no such memory."""
    if size <= 0:
        return b""
    try:
        return bytes(gdb.selected_inferior().read_memory(address, size))
    except (gdb.error, OverflowError, ValueError):
        return None


def read_word(address):
    return int.from_bytes(read(address, 8) or b"", "little")


def read_text(address, longest):
    for size in (longest, 4096 - address % 4096):
        data = read(address, min(size, longest))
        if data is not None:
            return data.partition(b"\0")[0].decode("latin-1")
    return ""


def shadow(address, count=1):
    """AddressSanitizer's marks, one for each eight bytes from an address on."""
    return read((address >> 3) + SHADOW_OFFSET, count) or b""


def guarded_frame(start):
    """The addresses of AddressSanitizer's frame for a running call, if one starts there. Its
    description is a count, and then "offset size length name" for each local."""
    if read_word(start) != LIVE_FRAME_MARK:
        return range(0)
    places = re.findall(r" (\d+) (\d+) \d+ \S+", read_text(read_word(start + 8), 4096))
    return range(start, start + max((int(at) + int(size) for at, size in places), default=0))


def read_records(record, address, count):
    layout = struct.Struct(f"{len(record._fields)}q")
    return list(map(record._make, layout.iter_unpack(read(address, count * layout.size) or b"")))


class Runtime:
    def __init__(self):
        self.address = int(gdb.parse_and_eval("(long) &__pointerlab_tracer"))
        self.refresh()

    def refresh(self):
        self.state = read_records(State, self.address, 1)[0]

    def stop_at(self, lines, last_returns):
        for field, value in ("stops_at_lines", lines), ("stops_at_last_returns", last_returns):
            gdb.selected_inferior().write_memory(self.address_of(field), struct.pack("q", value))

    def address_of(self, field):
        return self.address + MEMBERS["tracer"].index(field) * 8

    def call(self, level):
        """The student's call at a depth, where 0 is the outermost."""
        address = self.state.calls + level % C.REMEMBERED_CALLS * len(Call._fields) * 8
        return (read_records(Call, address, 1) or [Call._make(0 for _ in Call._fields)])[0]

    def line(self):
        return self.call(self.state.depth - 1).line if self.state.depth > 0 else None

    def objects(self):
        count = min(self.state.object_count, C.MOST_OBJECTS)
        return read_records(Object, self.state.objects, count)

    def loads(self):
        """Where this line has read pointer-sized values from, the latest first."""
        first = self.address_of("loads")
        count = self.state.load_count
        turns = range(count - 1, max(count - C.REMEMBERED_LOADS, 0) - 1, -1)
        return [read_word(first + turn % C.REMEMBERED_LOADS * 8) for turn in turns]
