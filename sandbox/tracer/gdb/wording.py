"""Says what a faulting access did, with the student's own names and numbers."""

import gdb

from places import in_words
from shapes import parts_at, path_to


def count(number, noun):
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def name_of(block):
    if block.name:
        return f"`{block.name}`"
    if block.region == "constant":
        is_text = all(view.size == 1 for view in block.views.values())
        return "a string literal" if is_text else "a constant"
    if block.region in ("stack", "global"):
        if block.state == "ended":
            return "a local variable"
        return block.title or "an object that has no name"
    noun = "shared segment" if block.region == "shared" else "block"
    origin = f" from {in_words(block.allocated_line)}" if block.allocated_line else ""
    return f"the {block.size}-byte {noun}{origin}"


def name_of_part(block, offset, size):
    path = path_to(block.shape, offset, size) if block.shape else ""
    if block.name:
        return f"`{block.name}{path}`"
    if path[1:-1].isdigit():
        noun = "row" if block.shape.element.kind == "array" else "element"
        return f"{noun} {path[1:-1]} of {name_of(block)}"
    return f"`{path}` of {name_of(block)}" if path else name_of(block)


def name_of_result(address):
    """For the function whose code has an address."""
    scope = gdb.block_for_pc(address) if address else None
    while scope is not None and scope.function is None:
        scope = scope.superblock
    return f"the result of `{scope.function.name}`" if scope else "a value"


def describe_unset(block, offset, unset):
    """What follows "Line 7", given the unset bits of the value that it read."""
    for part, start in parts_at(block.shape, offset):
        fields = [member for member in part.members if member.bits]
        if any(0 <= start + member.offset - offset < len(unset) for member in fields):
            return f"uses a bit-field of {name_of_part(block, start, part.size)} that was never set"
    name = name_of_part(block, offset, len(unset))
    is_partly_set = any(unset) and not all(unset)
    return f"uses {name}, which was {'only partly' if is_partly_set else 'never'} set"


def _outside(block, offset):
    shape = block.shape
    if shape and shape.kind == "array" and shape.element.size and shape.size == block.size:
        holds = count(shape.length, "row" if shape.element.kind == "array" else "element")
        return f"index {offset // shape.element.size} of {name_of(block)}, which has {holds}"
    if offset < 0:
        return f"{count(-offset, 'byte')} before the start of {name_of(block)}"
    return f"past the end of {name_of(block)}, at byte {offset}"


def describe_access(access, block, offset, size):
    """What follows "Line 7"."""
    verb = {"read": "reads", "write": "writes", None: "uses"}[access]
    if block.state != "live" and access == "write":
        verb = "writes to"
    if block.state == "freed":
        action = "detached" if block.region == "shared" else "freed"
        when = f" on {in_words(block.freed_line)}" if block.freed_line else ""
        return f"{verb} {name_of(block)}, which was {action}{when}"
    if block.state == "ended":
        return f"{verb} {name_of(block)}, whose function or block has ended"
    if block.region == "constant" and block.holds(block.address + offset) and access != "read":
        return f"writes to {name_of(block)}, which cannot be changed"
    if offset == 0 and (size or 0) > block.size > 0:
        return f"{verb} {size} bytes of {name_of(block)}, which has only {block.size}"
    return f"{verb} {_outside(block, offset)}"


def describe_free(block, offset):
    if block is None:
        return "frees an address that did not come from malloc"
    if block.region != "heap":
        return f"frees {name_of(block)}, which did not come from malloc"
    if block.state == "freed":
        when = f" on {in_words(block.freed_line)}" if block.freed_line else ""
        return f"frees {name_of(block)} again, after it was freed{when}"
    return f"frees an address {count(offset, 'byte')} from the start of {name_of(block)}"
