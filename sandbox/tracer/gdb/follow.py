"""Runs the program from stop to stop, and writes a line of JSON for each step."""

import ctypes
import json
import os
import traceback

import gdb

import runtime as books
from blocks import Block
from faults import Faults
from given import C, SETTINGS
from memory import Memory
from picture import Picture
from shapes import shape_of
from variables import Variables

MOST_STEPS = 500
MOST_BYTES = 2_500_000
MOST_LATE_RETURNS = 200
MOST_ACCESSES_AFTER_BAD_INDEX = 50
PR_SET_DUMPABLE = 4
LIMIT_SIGNALS = ("SIGXCPU", "SIGXFSZ")
FAULT_SIGNALS = ("SIGSEGV", "SIGBUS", "SIGFPE", "SIGILL", "SIGABRT")

SANITIZER_OPTIONS = [
    f"malloc_fill_byte={C.UNSET_BYTE}",
    # runtime/objects.c fills the rest.
    "max_malloc_fill_size=1",
    "quarantine_size_mb=4",
    "symbolize=0",
]


class Recorder:
    def __init__(self, stream):
        self.stream = stream
        self.runtime = books.Runtime()
        self.variables = Variables()
        self.memory = Memory(self.runtime, self.variables, SETTINGS["hasDriver"])
        self.output = os.open(C.TRACED_OUTPUT, os.O_RDONLY)
        self.steps = 0
        self.bytes = 0
        self.is_capped = False
        self.late_returns = 0
        # Past the cap, only the latest return to the driver or from main is kept.
        self.late_return = []
        # What to show for a bad index, if no access turns out to use it.
        self.unplaced = None
        self.accesses_after_bad_index = 0
        self.runtime.stop_at(lines=True, last_returns=True)
        # Tells record.ts that from here on it may be the program that stops gdb.
        self.write({})

    def look(self, is_line_starting=False):
        self.variables.refresh(self.runtime, is_line_starting)
        if self.runtime.state.depth > 0 or self.runtime.state.reason == C.STOP_EXIT:
            self.memory.result = None
        self.memory.refresh()
        return Picture(self.memory)

    def entry(self, picture, event, fault=None):
        entry = picture.entry(event)
        entry["step"]["outputLength"] = os.fstat(self.output).st_size
        if fault:
            entry["step"]["fault"] = fault
        return entry

    def write(self, entry):
        text = json.dumps(entry, separators=(",", ":"))
        self.stream.write(f"\n{text}\n")
        self.stream.flush()
        self.bytes += len(text)

    def finish(self, outcome, entry=None):
        late = [entry] if entry else []
        if not (entry and entry["step"]["line"]):
            late[:0] = self.late_return
        if late and self.is_capped:
            late[0]["step"]["afterGap"] = True
        for one in late:
            self.write(one)
        self.write({"outcome": outcome})
        return True

    def on_step(self, event):
        entry = self.entry(self.look(is_line_starting=event == "line"), event)
        if self.steps < MOST_STEPS and self.bytes < MOST_BYTES:
            self.steps += 1
            self.write(entry)
        elif not self.is_capped:
            self.is_capped = True
            self.write({"caps": ["steps"]})
            self.runtime.stop_at(lines=False, last_returns=True)
        if self.is_capped and event == "return" and self.runtime.state.depth == 1:
            self.late_return = [entry]
            self.late_returns += 1
            self.runtime.stop_at(lines=False, last_returns=self.late_returns < MOST_LATE_RETURNS)
        return False

    def on_returned(self):
        """A pointer that goes back to the driver gets a step, since no variable holds it."""
        if not self.memory.has_driver or not self.variables.frames or self.unplaced:
            return False
        shape = shape_of(self.variables.frames[0].result_type)
        if shape.kind != "pointer":
            return False
        address = self.runtime.address_of("returned")
        self.memory.result = Block("stack", address, shape.size, "returned", shape)
        entry = self.entry(self.look(), "return")
        if self.is_capped:
            self.late_return.append(entry)
        else:
            self.steps += 1
            self.write(entry)
        return False

    def on_fault(self, explain):
        picture = self.look()
        fault = explain(Faults(picture))
        if fault is None:
            return self.finish("limit", self.entry(picture, "line"))
        return self.finish("fault", self.entry(picture, "fault", fault))

    def on_bad_index(self):
        picture = self.look()
        faults = Faults(picture)
        fault = faults.bad_index()
        if fault:
            return self.finish("fault", self.entry(picture, "fault", fault))
        self.unplaced = self.unplaced or self.entry(picture, "fault", faults.unplaced_index())
        self.accesses_after_bad_index += 1
        is_hopeless = self.accesses_after_bad_index == MOST_ACCESSES_AFTER_BAD_INDEX
        return is_hopeless and self.finish("fault", self.unplaced)

    def on_stop(self, signal):
        """Returns whether the trace is over."""
        self.runtime.refresh()
        reason = self.runtime.state.reason
        if signal in LIMIT_SIGNALS:
            return self.on_fault(lambda faults: None)
        if signal != "SIGTRAP" or reason == C.STOP_NONE:
            return self.on_fault(lambda faults: faults.signal(signal))
        if reason == C.STOP_RETURNED:
            return self.on_returned()
        if reason == C.STOP_INDEX:
            return self.on_bad_index()
        if reason == C.STOP_EXIT and self.unplaced:
            return self.finish("fault", self.unplaced)
        if reason == C.STOP_EXIT:
            return self.finish("finished", self.entry(self.look(), "exit"))
        if reason in (C.STOP_LINE, C.STOP_RETURN):
            event = "line" if reason == C.STOP_LINE else "return"
            return not self.unplaced and self.on_step(event)
        explanations = {
            C.STOP_UNSET: Faults.unset,
            C.STOP_BAD_POINTER: Faults.bad_pointer,
            C.STOP_OVERFLOW: Faults.overflow,
        }
        return self.on_fault(explanations.get(reason, Faults.report))


def _start():
    for command in [
        "set startup-with-shell off",
        "set disable-randomization off",
        "set max-value-size unlimited",
        "set print inferior-events off",
        "set print thread-events off",
        "set print frame-arguments none",
        "set suppress-cli-notifications on",
        "handle all nostop noprint pass",
        f"handle {' '.join(FAULT_SIGNALS + LIMIT_SIGNALS)} stop",
        "unset environment LINES",
        "unset environment COLUMNS",
        f"set environment ASAN_OPTIONS={':'.join(SANITIZER_OPTIONS)}",
        f"set environment {SETTINGS['TASK_VARIABLE']}={SETTINGS['task']}",
        f"set environment {C.CPU_MS_VARIABLE}={SETTINGS['cpuMs']}",
        "starti",
    ]:
        gdb.execute(command, to_string=True)
    # The program has this user id too. From here on it cannot open gdb's memory or descriptors.
    if ctypes.CDLL(None).prctl(PR_SET_DUMPABLE, 0, 0, 0, 0) != 0:
        raise OSError("gdb could not become undumpable")


def _follow(stream):
    for name in os.listdir("."):
        if name.endswith(".py"):
            os.remove(name)
    signals = []
    endings = []
    gdb.events.stop.connect(lambda stop: signals.append(getattr(stop, "stop_signal", "SIGTRAP")))
    gdb.events.exited.connect(lambda ending: endings.append(hasattr(ending, "exit_code")))
    _start()
    gdb.execute("continue", to_string=True)
    if endings:
        # It could not be loaded, as when its globals are larger than any memory.
        return stream.write('\n{}\n{"outcome":"fault"}\n')
    recorder = Recorder(stream)
    while True:
        try:
            gdb.execute("continue", to_string=True)
            if endings:
                return recorder.finish("finished" if endings[0] else "fault")
            if recorder.on_stop(signals[-1]):
                return True
        except (gdb.error, IndexError):
            # The program has replaced itself with another, or wrecked the books that it keeps.
            traceback.print_exc()
            return recorder.finish("limit")


def run():
    try:
        with os.fdopen(os.dup(1), "w") as stream:
            _follow(stream)
    except Exception:
        traceback.print_exc()
        os._exit(SETTINGS["OWN_FAULT"])
    # The supervisor ends the program.
    os._exit(0)
