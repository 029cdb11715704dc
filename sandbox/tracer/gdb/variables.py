"""Finds the student's frames and variables, and notices when a local's time is over."""

import re
from collections import namedtuple

import gdb

import places
import runtime as books
from blocks import Block
from given import C, SETTINGS
from shapes import shape_of_value

MOST_FRAMES = 12
FURTHEST_UNWIND = 300
LARGEST_VARIABLE = 1 << 31
# A stop this close to the start of a scope comes before the first statement in it.
HOOK_BYTES = 20

Frame = namedtuple("Frame", "function line blocks arguments result_type")


def machine_frames():
    frame = gdb.newest_frame()
    for _ in range(FURTHEST_UNWIND):
        if frame is None:
            return
        yield frame
        try:
            frame = frame.older()
        except gdb.error:
            return


def _is_variable(symbol):
    is_stored = symbol.is_variable or symbol.is_argument
    return is_stored and symbol.line > 0 and not symbol.name.startswith("__")


def _key(symbol, call):
    return (call.serial, symbol.name, symbol.line)


def _value_of(symbol, frame, call):
    """gcc locates guarded locals by a register that it may spill or reuse without saying so. Their
    frame's own description lists each as "offset size length name:line"."""
    if call is None:
        return symbol.value()
    if call.guarded_locals:
        description = books.read_text(books.read_word(call.guarded_locals + 8), 4096)
        found = re.search(rf" (\d+) \d+ \d+ {re.escape(symbol.name)}:{symbol.line}\b", description)
        if found:
            address = gdb.Value(call.guarded_locals + int(found[1]))
            return address.cast(symbol.type.pointer()).dereference()
    return symbol.value(frame)


class Variables:
    def __init__(self):
        self.globals = {}
        self.locals = {}
        self.ended = {}
        self.frames = []
        self.are_frames_omitted = False
        self._frames_by_call = {}
        self._has_read_globals = False
        self._unset_address = None

    def refresh(self, runtime, is_line_starting):
        is_unset = runtime.state.reason == C.STOP_UNSET
        self._unset_address = runtime.state.address if is_unset else None
        depth = max(runtime.state.depth, 0)
        self.are_frames_omitted = depth > MOST_FRAMES
        levels = range(depth)
        if self.are_frames_omitted:
            levels = [0, *levels[1 - MOST_FRAMES :]]
        calls = [runtime.call(level) for level in levels]
        # A caller stays where it is, so only the innermost call needs a new look.
        known = {call: self._frames_by_call.get(call) for call in calls[:-1]}
        wanted = {call.frame: call for call in calls if not known.get(call)}
        for frame in machine_frames() if wanted else ():
            if not places.is_students(frame):
                continue
            call = wanted.pop(int(frame.read_register("rbp")), None)
            if call:
                known[call] = self._read_frame(frame, call, is_line_starting and call is calls[-1])
            if not wanted:
                break
        self.frames = [known[call] for call in calls if known.get(call)]
        self._frames_by_call = {call: known.get(call) for call in calls[:-1]}
        self._end_missing(calls)

    def _end_missing(self, calls):
        serials = {call.serial for call in calls}
        shown = {block for frame in self.frames for block in frame.blocks}
        for key, block in list(self.locals.items()):
            if block in shown:
                continue
            del self.locals[key]
            is_omitted = self.are_frames_omitted and key[0] < calls[1].serial
            if key[0] in serials or not is_omitted:
                block.state = "ended"
                self.ended[block.address] = block

    def _read_frame(self, frame, call, is_line_starting):
        frame.select()
        function = frame.function()
        if not self._has_read_globals:
            self._read_globals()
        blocks = []
        arguments = []
        scope = frame.block()
        while scope is not None and not scope.is_static:
            is_entering = is_line_starting and frame.pc() - scope.start < HOOK_BYTES
            symbols = [
                symbol
                for symbol in filter(_is_variable, scope)
                if _key(symbol, call) in self.locals
                or self._is_declared(symbol, scope, call, is_line_starting, is_entering)
                or self._has_unset_value_in_use(symbol, frame, call)
            ]
            symbols.sort(key=lambda symbol: (not symbol.is_argument, symbol.line))
            found = [self._block_of(symbol, frame, call) for symbol in symbols]
            blocks[:0] = [block for block in found if block and block.region == "stack"]
            arguments = [block for block, symbol in zip(found, symbols) if symbol.is_argument]
            scope = None if scope.function else scope.superblock
        return Frame(function.name, call.line, blocks, arguments, function.type.target())

    def _is_declared(self, symbol, scope, call, is_line_starting, is_entering):
        """Until its declaration has run, a variable in a loop holds the last turn's value."""
        line = places.line_of(call.line)
        if symbol.is_argument or symbol.line < line or call.has_returned:
            return True
        if symbol.line > line:
            return False
        text = places.code_at(call.line)
        if re.search(rf"\bfor\s*\([^;]*\b{re.escape(symbol.name)}\b", text):
            return not is_entering
        return not is_line_starting and scope.function is not None and not symbol.type.dynamic

    def _has_unset_value_in_use(self, symbol, frame, call):
        """Then its declaration has run, though it is on the line that is running."""
        if self._unset_address is None or symbol.line != places.line_of(call.line):
            return False
        try:
            value = _value_of(symbol, frame, call)
            return 0 <= self._unset_address - int(value.address) < value.type.sizeof
        except (gdb.error, TypeError):
            return False

    def _block_of(self, symbol, frame, call):
        known = self.locals.get(_key(symbol, call)) if call else None
        if known and "variable length" not in str(symbol.type):
            return known
        try:
            value = _value_of(symbol, frame, call)
            if value.address is None or not 0 <= value.type.sizeof < LARGEST_VARIABLE:
                return None
            address = int(value.address)
            is_static = symbol.addr_class == gdb.SYMBOL_LOC_STATIC
            table = self.globals if is_static else self.locals
            key = address if is_static else _key(symbol, call)
            if key not in table:
                shape = shape_of_value(value)
                region = "global" if is_static else "stack"
                table[key] = Block(region, address, shape.size, symbol.name, shape)
                if is_static and places.HAS_SEVERAL_FILES:
                    table[key].file = places.file_of(symbol)
            elif known and known.size == value.type.sizeof:
                table[key].shape = shape_of_value(value)
            return table[key]
        except gdb.error:
            return None

    def _read_globals(self):
        """Of provided code, only those that the student can name."""
        self._has_read_globals = True
        for owner, name in SETTINGS["FILE_MARKERS"].items():
            for marker in sorted(gdb.lookup_static_symbols(name), key=places.file_of):
                statics = marker.symtab.static_block() if owner == "own" else []
                symbols = [*marker.symtab.global_block(), *statics]
                for symbol in sorted(filter(_is_variable, symbols), key=lambda symbol: symbol.line):
                    if symbol.addr_class == gdb.SYMBOL_LOC_STATIC:
                        self._block_of(symbol, None, None)
