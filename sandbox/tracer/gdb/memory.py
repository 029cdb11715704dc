"""Says which block an address belongs to. AddressSanitizer leaves a gap after every block, so one
past the end of a block is never the start of the next."""

import bisect

import gdb

import places
import runtime as books
from blocks import Block
from given import C, SETTINGS
from marks import is_bookkeeping

NEARBY_BYTES = 256
LONGEST_UNGUARDED_STRING = 1024
LARGEST_DRIVER_LOCAL = 1 << 17
STACK_GAPS = (0xF1, 0xF2, 0xF3, 0xCA, 0xCB)
MOST_ARGUMENTS = 16
FURTHEST_CALL = 300
ENDED_MARKS = (b"\xf5", b"\xf8")


def _local_around(address):
    """A driver's local or a compound literal has no debug information, but has gaps around it."""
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
        rows = [line.split() for line in listing if line.rstrip().endswith(C.TRACED_LIBRARY)]
    spans = [row[0].split("-") for row in rows if "w" not in row[1]]
    return [range(int(start, 16), int(end, 16)) for start, end in spans]


class Memory:
    def __init__(self, runtime, variables, has_driver):
        self.runtime = runtime
        self.variables = variables
        self.has_driver = has_driver
        # What calls the student's code, and lends it data that has no name.
        self.caller = "the test" if has_driver or SETTINGS["hasTestCode"] else "the provided code"
        self._callers_data = f"{self.caller}'s data"
        self._has_caller = has_driver or places.HAS_PROVIDED_CODE
        self.objects = []
        self.segments = []
        self.driver_locals = []
        # Compound literals, what alloca gives, and the arguments of main.
        self.nameless = []
        # The pointer that the student gave the driver, until the driver calls again.
        self.result = None
        self._changes = None
        self._has_read_arguments = has_driver
        self._blocks_by_serial = {}
        self._strings_by_end = {}
        self._read_only = _read_only_ranges()

    def refresh(self):
        if self._changes != self.runtime.state.object_changes:
            self._changes = self.runtime.state.object_changes
            listed = sorted(self.runtime.objects())
            self.objects = [entry for entry in listed if entry.kind != C.OBJECT_SEGMENT]
            self.segments = [entry for entry in listed if entry.kind == C.OBJECT_SEGMENT]
            self._starts = [entry.address for entry in self.objects]
        self.driver_locals = self._still_live(self.driver_locals)
        # A function's locals are drawn at its return, though AddressSanitizer has ended them.
        if self.runtime.state.reason != C.STOP_RETURN:
            self.nameless = self._still_live(self.nameless)
        self.declared = [*self.variables.locals.values(), *self.variables.globals.values()]
        if self.variables.frames and not self._has_read_arguments:
            self._read_arguments(self.variables.frames[0])

    def _still_live(self, blocks):
        """What alloca gave loses its gaps when its function returns."""
        for block in (block for block in blocks if block.region == "stack"):
            has_gap = books.shadow(block.address - 1) != b"\0"
            if books.shadow(block.address) in ENDED_MARKS or not has_gap:
                block.state = "ended"
                self.variables.ended[block.address] = block
        return [block for block in blocks if block.state == "live"]

    def _read_arguments(self, frame):
        self._has_read_arguments = frame.function == "main"
        if not self._has_read_arguments or len(frame.arguments) < 2 or not all(frame.arguments):
            return
        count = int.from_bytes(books.read(frame.arguments[0].address, 4) or b"", "little")
        table = books.read_word(frame.arguments[1].address)
        self._add_argument(table, 8 * (count + 1), "the argument list")
        for index in range(min(count, MOST_ARGUMENTS)):
            address = books.read_word(table + 8 * index)
            size = len(books.read_text(address, LONGEST_UNGUARDED_STRING)) + 1
            self._add_argument(address, size, f"argument {index}")

    def _add_argument(self, address, size, title):
        self.nameless.append(Block("global", address, size))
        self.nameless[-1].title = title

    def name_after(self, block, holder):
        """A caller's data takes its title from the first parameter that points at it."""
        frames = self.variables.frames
        if block.title == self._callers_data and frames and holder in frames[0].arguments:
            block.title = f"{self.caller}'s `{holder.name}`"

    def block_of(self, entry):
        if entry.address in self.variables.globals:
            return self.variables.globals[entry.address]
        block = self._blocks_by_serial.get(entry.serial)
        if block is None:
            block = Block(self._region_of(entry), entry.address, entry.size)
            if block.region == "global" and self._has_caller:
                block.title = self._callers_data
            block.allocated_line = entry.allocated_line or None
            if entry.moved_from in self._blocks_by_serial:
                block.adopt(self._blocks_by_serial[entry.moved_from].views)
            self._blocks_by_serial[entry.serial] = block
        if entry.freed_line >= 0:
            block.state = "freed"
            block.freed_line = entry.freed_line or None
        return block

    def _region_of(self, entry):
        if entry.kind != C.OBJECT_STATIC:
            return "shared" if entry.kind == C.OBJECT_SHARED else "heap"
        return "constant" if any(entry.address in span for span in self._read_only) else "global"

    def entry_at(self, address):
        """The heap block, segment or static that an address is in, or one past."""
        index = bisect.bisect_right(self._starts, address) - 1
        if index >= 0 and address <= self.objects[index].address + self.objects[index].size:
            return self.objects[index]
        return None

    def _holding(self, address):
        for block in (*self.declared, *self.driver_locals, *self.nameless):
            if block.holds(address):
                return block
        entry = self.entry_at(address)
        if entry:
            return self.block_of(entry)
        block = _local_around(address)
        if block and self._has_caller and not self._is_in_students_frame(address):
            block.title = self._callers_data
            self.driver_locals.append(block)
            return block
        # Or else it is a variable that has only been left out of this step.
        if block and not self.variables.are_frames_omitted and self._is_in_students_frame(address):
            self.nameless.append(block)
            return block
        ended = reversed(self.variables.ended.values())
        return next((block for block in ended if block.holds(address)), None)

    def _is_in_students_frame(self, address):
        depth = self.runtime.state.depth
        calls = [self.runtime.call(level) for level in range(min(depth, FURTHEST_CALL))]
        if calls and int(gdb.newest_frame().read_register("sp")) <= address < calls[0].frame:
            return True
        return any(address in books.guarded_frame(call.guarded_locals) for call in calls)

    def find(self, address, width):
        """The block that an address is in or beside, or None."""
        if is_bookkeeping(address):
            return None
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
        if self.variables.are_frames_omitted or is_bookkeeping(address):
            return None
        text = books.read_text(address, LONGEST_UNGUARDED_STRING)
        if books.read(address + len(text), 1) != b"\0":
            return None
        end = address + len(text) + 1
        block = self._strings_by_end.get(end)
        if block is None or block.address > address:
            block = self._strings_by_end[end] = Block("global", address, end - address)
            block.title = "a library string"
        return block

    def _nearest(self, address):
        index = bisect.bisect_right(self._starts, address)
        beside = [self.block_of(entry) for entry in self.objects[max(index - 1, 0) : index + 1]]
        candidates = [*self.declared, *self.driver_locals, *self.nameless, *beside]
        block = min(candidates, key=lambda block: block.distance_to(address), default=None)
        return block if block and block.distance_to(address) <= NEARBY_BYTES else None
