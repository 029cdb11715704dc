"""One step: the variables, and every block that they lead to or that the student allocated."""

import itertools
import re
from collections import deque, namedtuple

import gdb

import runtime as books
from cells import Cells
from given import C, SETTINGS
from leaks import is_provided_code_running, lost_at_fault, lost_serials
from marks import is_bookkeeping
from segments import left_behind

MOST_BLOCKS = 64
MOST_VARIABLES = 200
SCANNED_BYTES_MIDWAY = 1 << 16
NULL_PAGE = 4096
FUNCTION_NAME = re.compile(
    rf"(?:__interceptor_|__wrap_|{SETTINGS['STAND_IN_PREFIX']})?(\w+)\S* in section"
)

# The block that holds a pointer, its offset there, and the block that it points at.
Pointer = namedtuple("Pointer", "holder offset target")


def _foreign_name(address, target):
    if target.kind == "function":
        answer = gdb.execute(f"info symbol {address}", to_string=True)
        name = FUNCTION_NAME.match(answer)
        return name and name[1]
    if target.kind == "library":
        return target.name
    return "memory outside this picture"


class Picture:
    def __init__(self, memory):
        self.memory = memory
        self.caps = set()
        self.cell_count = 0
        # For each block in the picture, the offsets that something points at.
        self.touched = {}
        # Each Pointer, by its own address.
        self.pointers = {}
        self._contents = {}
        self._abridged = set()
        self._pending = deque()
        self._room = MOST_BLOCKS

        variables = memory.variables
        innermost_first = [block for frame in variables.frames[::-1] for block in frame.blocks]
        declared = [*innermost_first, *variables.globals.values()]
        if len(declared) > MOST_VARIABLES:
            self.caps.add("blocks")
        if variables.are_frames_omitted:
            self.caps.add("frames")
        for block in declared[:MOST_VARIABLES]:
            self.insist_on(block)
        if memory.result:
            self.insist_on(memory.result)
        self.draw_pending()

    def insist_on(self, block, offset=None):
        """Puts a block in the picture whatever the cap, with the element at an offset in sight."""
        offsets = self.touched.setdefault(block, [])
        if offset is not None:
            offsets.insert(0, offset)
        self._pending.append(block)

    def _admit(self, block):
        if block not in self.touched:
            if self._room == 0:
                self.caps.add("blocks")
                return False
            self._room -= 1
            self.insist_on(block)
        return True

    def draw_pending(self):
        while self._pending:
            block = self._pending.popleft()
            if block.state == "live" and block.shape is not None:
                cells = Cells(self, block)
                self._contents[block] = cells.cell(block.shape, 0)
                if cells.has_omitted:
                    self._abridged.add(block)
                    self.caps.add("elements")

    def _touch(self, block, offset, target):
        is_changed = block.state == "live" and block.learn(offset, target)
        if offset not in self.touched[block]:
            self.touched[block].append(offset)
            is_changed |= block in self._abridged
        if is_changed and block not in self._pending:
            self._pending.append(block)

    def follow(self, address, target, holder, holder_offset):
        """The fields of a pointer's cell. What it points at joins the picture."""
        width = 0 if target.kind in ("void", "function") else target.size
        is_data = address >= NULL_PAGE and target.kind not in ("function", "library")
        block = self.memory.find(address, width) if is_data else None
        if block is None and is_data and target.is_text:
            block = self.memory.string_at(address)
        self.pointers[holder.address + holder_offset] = Pointer(holder, holder_offset, block)
        pointer = {"width": width} if width else {}
        cell = {"kind": "pointer", "pointer": pointer}
        if address == 0:
            pointer["state"] = "null"
        elif block is None:
            is_mapped = not is_bookkeeping(address) and books.read(address, 1) is not None
            pointer["state"] = "foreign" if is_mapped else "wild"
            cell["text"] = (is_mapped and _foreign_name(address, target)) or hex(address)
        else:
            offset = address - block.address
            self.memory.name_after(block, holder)
            if block.state != "live":
                pointer["state"] = "freed" if block.state == "freed" else "dangling"
            elif block.holds(address):
                pointer["state"] = "valid"
            else:
                pointer["state"] = "one-past-end" if offset == block.size else "out-of-bounds"
            if self._admit(block):
                pointer["target"] = {"block": block.id, "offset": offset}
                self._touch(block, offset, target)
        return cell

    def _lost_serials(self, event):
        if self.memory.variables.are_frames_omitted or is_provided_code_running():
            return set()
        if event == "fault":
            return lost_at_fault(self.memory)
        if event == "exit":
            return lost_serials(self.memory)
        return lost_serials(self.memory, SCANNED_BYTES_MIDWAY)

    def _add_segments_left(self):
        left = list(itertools.islice(left_behind(self.memory), MOST_BLOCKS))
        for block in left:
            self.insist_on(block)
        self.draw_pending()
        return [block.id for block in left]

    def _add_unreached(self, event):
        """Adds live blocks that no drawn pointer leads to, and returns the ids of the lost ones."""
        memory = self.memory
        unreached = [
            entry
            for entry in memory.objects
            if entry.freed_line < 0
            and entry.kind in (C.OBJECT_HEAP, C.OBJECT_SHARED)
            and (entry.allocated_line or event == "exit")
        ]
        unreached.sort(key=lambda entry: entry.serial)
        is_complete = len(unreached) <= MOST_BLOCKS
        if is_complete and all(memory.block_of(entry) in self.touched for entry in unreached):
            return []
        lost = self._lost_serials(event)
        unreached.sort(key=lambda entry: entry.serial not in lost)
        if lost and event in ("exit", "fault"):
            self._room = max(self._room, 1)
        for entry in unreached:
            if not self._admit(memory.block_of(entry)):
                break
        self.draw_pending()
        shown = [entry for entry in unreached[:MOST_BLOCKS] if entry.serial in lost]
        return [memory.block_of(entry).id for entry in shown]

    def _describe(self, block):
        fields = {
            "id": block.id,
            "region": block.region,
            "name": block.name,
            "file": block.file,
            "title": block.title and block.title.replace("`", ""),
            "size": block.size,
            "state": block.state,
            "allocatedLine": block.allocated_line,
            "freedLine": block.freed_line,
            "content": self._contents.get(block),
        }
        return {name: value for name, value in fields.items() if value is not None}

    def entry(self, event):
        """What assemble.ts reads, less the length of the output."""
        memory = self.memory
        if event == "fault" and not memory.variables.frames:
            for block in memory.driver_locals:
                self._admit(block)
        self.draw_pending()
        lost = self._add_unreached(event)
        if event == "exit":
            lost += self._add_segments_left()
        frames = [
            {
                "function": frame.function,
                "line": frame.line,
                "variables": [block.id for block in frame.blocks if block in self.touched],
            }
            for frame in memory.variables.frames
        ]
        drivers_own = [*memory.driver_locals, memory.result]
        held = [block.id for block in drivers_own if block in self.touched]
        if held:
            frames.insert(0, {"function": memory.caller, "line": None, "variables": held})
        step = {
            "line": memory.runtime.line(),
            "event": event,
            "frames": frames,
            "blocks": [self._describe(block) for block in self.touched],
        }
        return {"step": step, "lost": lost, "caps": sorted(self.caps)}
