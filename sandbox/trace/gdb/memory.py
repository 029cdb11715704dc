"""Says which block an address belongs to. AddressSanitizer leaves a gap after every block, so one
past the end of a block is never the start of the next."""

import bisect

import gdb

import runtime as books
from blocks import Block

NEARBY_BYTES = 256
LONGEST_UNGUARDED_STRING = 1024
LARGEST_DRIVER_LOCAL = 1 << 17
STACK_GAPS = (0xF1, 0xF2, 0xF3, 0xCA, 0xCB)
ENDED_MARKS = (b"\xf5", b"\xf8")


def _local_around(address):
    """A driver has no debug information, but the gaps around one of its locals show its extent."""
    reach = LARGEST_DRIVER_LOCAL // 8
    before = books.shadow(address - LARGEST_DRIVER_LOCAL, reach)
    after = books.shadow(address, reach)
    left, right = before.rstrip(b"\0"), after.lstrip(b"\0")
    if not left or not right or left[-1] not in STACK_GAPS:
        return None
    if right[0] >= 8 and right[0] not in STACK_GAPS:
        return None
    start = address // 8 * 8 - (len(before) - len(left)) * 8
    end = address // 8 * 8 + (len(after) - len(right)) * 8 + (right[0] if right[0] < 8 else 0)
    return Block("stack", start, end - start) if start <= address < end else None


def _read_only_ranges():
    with open(f"/proc/{gdb.selected_inferior().pid}/maps", encoding="latin-1") as listing:
        rows = [line.split() for line in listing if line.rstrip().endswith(".program.so")]
    spans = [row[0].split("-") for row in rows if "w" not in row[1]]
    return [range(int(start, 16), int(end, 16)) for start, end in spans]


class Memory:
    def __init__(self, runtime, variables, has_driver):
        self.runtime = runtime
        self.variables = variables
        self.has_driver = has_driver
        self.objects = []
        self.driver_locals = []
        # The pointer that the student gave the driver, until the driver calls again.
        self.result = None
        self._changes = None
        self._blocks_by_serial = {}
        self._strings_by_end = {}
        self._read_only = _read_only_ranges()

    def refresh(self):
        if self._changes != self.runtime.state.object_changes:
            self._changes = self.runtime.state.object_changes
            self.objects = sorted(self.runtime.objects())
            self._starts = [entry.address for entry in self.objects]
        for block in self.driver_locals:
            if books.shadow(block.address) in ENDED_MARKS:
                block.state = "ended"
                self.variables.ended[block.address] = block
        self.driver_locals = [block for block in self.driver_locals if block.state == "live"]
        self.declared = [*self.variables.locals.values(), *self.variables.globals.values()]

    def block_of(self, entry):
        if entry.address in self.variables.globals:
            return self.variables.globals[entry.address]
        block = self._blocks_by_serial.get(entry.serial)
        if block is None:
            block = Block(self._region_of(entry), entry.address, entry.size)
            block.allocated_line = entry.allocated_line or None
            if entry.moved_from in self._blocks_by_serial:
                block.adopt(self._blocks_by_serial[entry.moved_from].views)
            self._blocks_by_serial[entry.serial] = block
        if entry.freed_line >= 0:
            block.state = "freed"
            block.freed_line = entry.freed_line or None
        return block

    def _region_of(self, entry):
        if entry.kind != books.STATIC:
            return "shared" if entry.kind == books.SHARED else "heap"
        return "constant" if any(entry.address in span for span in self._read_only) else "global"

    def entry_at(self, address):
        """The heap block, segment or static that an address is in, or one past."""
        index = bisect.bisect_right(self._starts, address) - 1
        if index >= 0 and address <= self.objects[index].address + self.objects[index].size:
            return self.objects[index]
        return None

    def _holding(self, address):
        for block in (*self.declared, *self.driver_locals):
            if block.holds(address):
                return block
        entry = self.entry_at(address)
        if entry:
            return self.block_of(entry)
        block = _local_around(address) if self.has_driver else None
        if block:
            self.driver_locals.append(block)
            return block
        ended = reversed(self.variables.ended.values())
        return next((block for block in ended if block.holds(address)), None)

    def find(self, address, width):
        """The block that an address is in or beside, or None."""
        block = self._holding(address) or self._holding(address - 1)
        if block:
            return block
        mark = books.shadow(address)
        if mark in ENDED_MARKS:
            # It came and went while no steps were being recorded.
            block = Block("stack", address, max(width, 1))
            block.state = "ended"
            self.variables.ended[address] = block
            return block
        return self._nearest(address) if mark not in (b"", b"\0") else None

    def string_at(self, address):
        """A block for a string in memory that has no gaps, such as the result of getenv."""
        text = books.read_text(address, LONGEST_UNGUARDED_STRING)
        if self.variables.are_frames_omitted or books.read(address + len(text), 1) != b"\0":
            return None
        end = address + len(text) + 1
        block = self._strings_by_end.get(end)
        if block is None or block.address > address:
            block = self._strings_by_end[end] = Block("global", address, end - address)
        return block

    def _nearest(self, address):
        index = bisect.bisect_right(self._starts, address)
        beside = [self.block_of(entry) for entry in self.objects[max(index - 1, 0) : index + 1]]
        candidates = [*self.declared, *self.driver_locals, *beside]
        block = min(candidates, key=lambda block: block.distance_to(address), default=None)
        return block if block and block.distance_to(address) <= NEARBY_BYTES else None
