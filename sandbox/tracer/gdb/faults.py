"""Works out, from why the program stopped, which access failed and what it went through."""

import re

import gdb

import places
import runtime as books
import wording
from given import C, SETTINGS
from marks import unset_bits
from picture import NULL_PAGE
from shapes import parts_at
from variables import machine_frames

FURTHEST_OVERRUN = 1 << 20
SENT_BY_KERNEL = 128
LIBRARY_PREFIX = re.compile(
    rf"^(__interceptor_|__wrap_|__isoc99_|_IO_|{SETTINGS['STAND_IN_PREFIX']})+"
)
SIGNALS = {
    "SIGABRT": "stops the program with abort, as a failed assert does",
    "SIGFPE": "divides by zero, or has a quotient too large to hold",
}


def _called_function():
    """The function that the student's line has called and is still in, if any."""
    inner = None
    for frame in machine_frames():
        if places.is_students(frame):
            name = LIBRARY_PREFIX.sub("", inner or "_")
            return None if name.startswith("_") else name.partition(".")[0]
        inner = frame.name()
    return None


def _place(block, offset):
    return {"block": block.id, "offset": offset}


def _value_of(pointer):
    return books.read_word(pointer.holder.address + pointer.offset)


class Faults:
    def __init__(self, picture):
        self.picture = picture
        self.memory = picture.memory
        self.state = self.memory.runtime.state
        self.line = self.memory.runtime.line()
        self.function = _called_function() if self.line else None
        loads = self.memory.runtime.loads() if self.line else list(picture.pointers)
        for address in loads:
            self._bring_into_sight(address)
        picture.draw_pending()
        self.loads = loads
        self.recent = [picture.pointers[load] for load in loads if load in picture.pointers]

    def _bring_into_sight(self, address):
        for block in list(self.picture.touched):
            if block.holds(address) and address not in self.picture.pointers:
                self.picture.insist_on(block, address - block.address)

    def _fault(self, text, access=None, target=None, size=None, through=None):
        where = self.line and places.in_words(self.line)
        subject = where or f"{self.memory.caller}, using what your code gave it,"
        subject = subject[0].upper() + subject[1:]
        if self.function and self.function not in ("free", "abort"):
            subject = f"`{self.function}` on {where}"
        if target:
            self.picture.insist_on(*target)
        fields = {
            "message": f"{subject} {text}.",
            "access": access,
            "target": target and _place(*target),
            "size": size,
            "through": through and _place(through.holder, through.offset),
        }
        return {name: value for name, value in fields.items() if value}

    def _pointer_to(self, block):
        return next((pointer for pointer in self.recent if pointer.target is block), None)

    def _aim(self, address, size):
        """The block that an access was meant for, and the pointer that led there."""
        block = self.memory.find(address, size or 1)
        if block is None or not block.holds(address):
            meant = [pointer.target for pointer in self.recent if pointer.target]
            nearest = min(meant, key=lambda target: target.distance_to(address), default=None)
            is_named = block is not None and block.is_declared and block.distance_to(address) <= 8
            if nearest and nearest.distance_to(address) < FURTHEST_OVERRUN and not is_named:
                is_alike = block is None or nearest.region == block.region
                block = nearest if is_alike else block
        return block, self._pointer_to(block) if block else None

    def _mistaken_for_pointer(self, address):
        """The fault, if an address was read from data, as when a 2-D array is used as int **."""
        values = [_value_of(pointer) for pointer in self.recent]
        if address < NULL_PAGE and 0 in values:
            # The data was only an offset from a pointer that is NULL.
            return None
        for load in self.loads:
            is_source = 0 <= address - books.read_word(load) < NULL_PAGE
            if load in self.picture.pointers or not is_source:
                continue
            for through in self.recent:
                block = through.target
                if block and block.state == "live" and block.holds(load):
                    target = (block, load - block.address)
                    text = f"takes the data at {wording.name_of_part(*target, 1)} for a pointer"
                    return self._fault(f"{text}, and follows it", "read", target, 8, through)
        return None

    def _stray(self, address, access, size):
        near = [one for one in self.recent if 0 <= address - _value_of(one) < NULL_PAGE]
        through = near[0] if near else None
        is_null = _value_of(through) == 0 if through else 0 <= address < NULL_PAGE
        verb = {"read": "reads through", "write": "writes through", None: "follows"}[access]
        what = "is NULL" if is_null else "points at nothing"
        if address >> 48 == C.UNSET_BYTE * 0x0101:
            what = "was never set"
        name = "a pointer that"
        if through:
            name = wording.name_of_part(through.holder, through.offset, 8) + ", which"
        return self._fault(f"{verb} {name} {what}", access, None, size, through)

    def access(self, address, access, size):
        block, through = self._aim(address, size) if address >= NULL_PAGE else (None, None)
        if block is None:
            return self._mistaken_for_pointer(address) or self._stray(address, access, size)
        offset = address - block.address
        if block.region == "constant" and block.holds(address):
            access = access or "write"
        text = wording.describe_access(access, block, offset, size)
        return self._fault(text, access, (block, offset), size, through)

    def latest_access(self):
        access = "write" if self.state.is_write else "read"
        return self.access(self.state.address % (1 << 64), access, self.state.size)

    def unset(self):
        address, size = self.state.address, self.state.size
        if size == 0:
            return self._fault(f"uses {wording.name_of_result(address)}, which was never set")
        block = self.memory.find(address, size)
        if block is None or not block.holds(address):
            return self._fault("uses a value that was never set", "read", None, size)
        if block.state != "live":
            return self.access(address, "read", size)
        target = (block, address - block.address)
        through = self._pointer_to(block)
        text = wording.describe_unset(*target, unset_bits(address, size))
        return self._fault(text, "read", target, size, through)

    def bad_pointer(self):
        address = self.state.address % (1 << 64)
        block, through = self._aim(address, 1) if address >= NULL_PAGE else (None, None)
        if block is None or block.state != "live" or not block.holds(address):
            return self.access(address, None, None)
        offset = address - block.address
        text = f"uses byte {offset} of {wording.name_of(block)} as a type that cannot start there"
        return self._fault(text, None, (block, offset), None, through)

    def overflow(self):
        return self._fault("computes a number that is too large for its signed type")

    def bad_index(self):
        """The fault, if the latest access is the one that the bad index was for."""
        address, index = self.state.address, self.state.bad_index
        stated = re.search(r"\[(\d+)\]", books.read_text(self.state.bad_array, 200))
        for block in self.picture.touched:
            if block.shape is None or block.distance_to(address) > FURTHEST_OVERRUN:
                continue
            offset = address - block.address
            row = _array_indexed(block.shape, offset, index, stated and int(stated[1]))
            if row:
                shape, start = row
                access = "write" if self.state.is_write else "read"
                through = self._pointer_to(block)
                name = wording.name_of_part(block, start, shape.size)
                if shape is block.shape:
                    name = wording.name_of(block)
                noun = "row" if shape.element.kind == "array" else "element"
                text = f"{access}s index {index} of {name}, which has "
                text += wording.count(shape.length, noun)
                return self._fault(text, access, (block, offset), self.state.size, through)
        return None

    def unplaced_index(self):
        array = books.read_text(self.state.bad_array, 200).strip("'")
        return self._fault(f"uses index {self.state.bad_index}, which is outside its `{array}`")

    def report(self):
        """None if it is about a limit."""
        report = books.read_text(self.state.report, 2000)
        headline = (re.search(r"AddressSanitizer:? (.*)", report) or ["", ""])[1]
        found = re.search(r"0x[0-9a-f]+", headline)
        address = int(found[0], 16) if found else 0
        if headline.startswith("attempting"):
            block, through = self._aim(address, 1)
            offset = block and address - block.address
            text = wording.describe_free(block, offset)
            return self._fault(text, "free", block and (block, offset), None, through)
        if "param-overlap" in headline:
            block, through = self._aim(address, 1)
            target = block and (block, address - block.address)
            return self._fault("copies between places that overlap", "write", target, 1, through)
        access = re.search(r"(READ|WRITE) of size (\d+)", report)
        if access:
            # For a library function the address is that of the first bad byte of many.
            size = 1 if self.function else min(int(access[2]), FURTHEST_OVERRUN)
            return self.access(address, access[1].lower(), size)
        if "negative-size" in headline:
            return self._fault("passes a size that is negative, or far too large")
        return None if "memory" in headline else self._fault("misuses memory")

    def _out_of_stack(self, frame):
        fault = self._fault(f"runs out of stack, {wording.count(self.state.depth, 'call')} deep")
        if not self.line:
            # No line of the student's has begun, so it is the first call that does not fit.
            owner = f"`{frame.function().name}`" if frame.function() else "the first call"
            fault["message"] = f"The local variables of {owner} are too large for the stack."
        return fault

    def signal(self, name):
        if name not in ("SIGSEGV", "SIGBUS"):
            return self._fault(SIGNALS.get(name, f"is ended by {name}"))
        frame = gdb.newest_frame()
        address = int(gdb.parse_and_eval("(unsigned long) $_siginfo._sifields._sigfault.si_addr"))
        if abs(address - int(frame.read_register("sp"))) < 1 << 16:
            return self._out_of_stack(frame)
        if address == frame.pc():
            return self._fault("calls through a pointer that is not a function's address")
        if self.line and not self.function and self.state.size:
            return self.latest_access()
        if int(gdb.parse_and_eval("$_siginfo.si_code")) == SENT_BY_KERNEL:
            return self._fault("follows a pointer that points at nothing")
        return self.access(address, None, None)


def _element_sizes(shape):
    if shape.kind == "array":
        return {shape.element.size, *_element_sizes(shape.element)}
    return {size for member in shape.members for size in _element_sizes(member.shape)}


def _array_indexed(shape, offset, index, length):
    """The array, within a shape, whose element at a bad index would cover an offset."""
    for size in _element_sizes(shape):
        first = offset - index * size
        for part, start in parts_at(shape, first):
            if part.kind != "array" or part.element.size != size or 0 <= index < part.length:
                continue
            if start <= first < start + size and length in (None, part.length):
                return part, start
    return None
