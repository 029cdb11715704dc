"""Whose code is where. The books give a place as one number, which ../places.ts makes."""

import os

from given import SETTINGS

FILES = [name for name, _ in SETTINGS["sources"]]
LINES = [text.split("\n") for _, text in SETTINGS["sources"]]
_LINKS_PROVIDED_FILE = any(name.endswith(".c") for name in SETTINGS["provided"])
HAS_PROVIDED_CODE = _LINKS_PROVIDED_FILE or SETTINGS["hasTestCode"]
HAS_SEVERAL_FILES = _LINKS_PROVIDED_FILE or len(FILES) > 1


def line_of(place):
    return place % SETTINGS["LINES_PER_FILE"]


def _file_index(place):
    index = place // SETTINGS["LINES_PER_FILE"]
    return index if 0 <= index < len(FILES) else 0


def code_at(place):
    return "".join(LINES[_file_index(place)][line_of(place) - 1 : line_of(place)])


def in_words(place):
    name = FILES[_file_index(place)]
    return f"line {line_of(place)}" + ("" if name == SETTINGS["LONE_SOURCE"] else f" of {name}")


def file_of(symbol):
    return os.path.basename(symbol.symtab.filename)


def is_provided(symbol):
    return symbol is not None and file_of(symbol) in SETTINGS["provided"]


def is_students(frame):
    """Libraries and drivers have no debug information. Provided code has it, for its types."""
    return frame.function() is not None and not is_provided(frame.function())
