"""C types as plain data, which is much quicker to walk than gdb's own."""

import copy
import re
from collections import namedtuple

import gdb

Member = namedtuple("Member", "name offset shape first_bit bits")

SCALARS = {
    gdb.TYPE_CODE_INT: "integer",
    gdb.TYPE_CODE_CHAR: "integer",
    gdb.TYPE_CODE_BOOL: "bool",
    gdb.TYPE_CODE_ENUM: "enum",
    gdb.TYPE_CODE_FLT: "float",
    gdb.TYPE_CODE_PTR: "pointer",
    gdb.TYPE_CODE_FUNC: "function",
    gdb.TYPE_CODE_VOID: "void",
}

_known = {}


class Shape:
    def __init__(self, kind, name, size):
        self.kind = kind
        self.name = name
        self.size = size
        self.members = []
        self.target_type = None
        self.known_target = None
        self.is_text = False

    @property
    def target(self):
        """What a pointer points to. It is worked out late, because a struct can point to itself."""
        if self.known_target is None:
            self.known_target = shape_of(self.target_type)
        return self.known_target


def array_of(element, length):
    # The length goes where a declaration has the variable's name.
    gap = re.search(r"\(\*+(?=\))|(?=\[)|$", element.name)
    before, after = element.name[: gap.end()], element.name[gap.end() :]
    space = "" if before.endswith(("*", " ")) else " "
    shape = Shape("array", f"{before}{space}[{length}]{after}", element.size * length)
    shape.element = element
    shape.length = length
    return shape


def struct_of(name, size, members):
    shape = Shape("struct", name, size)
    shape.members = members
    return shape


def _member(field):
    first_bit = field.bitpos % 8 if field.bitsize else 0
    return Member(field.name, field.bitpos // 8, shape_of(field.type), first_bit, field.bitsize)


def _build(declared, bare):
    name = str(declared)
    if bare.code == gdb.TYPE_CODE_ARRAY:
        element = shape_of(bare.target())
        return array_of(element, bare.sizeof // element.size if element.size else 0)
    if bare.code in (gdb.TYPE_CODE_STRUCT, gdb.TYPE_CODE_UNION):
        shape = struct_of(name, bare.sizeof, [_member(field) for field in bare.fields()])
        if bare.tag in ("_IO_FILE", "__dirstream"):
            shape.kind = "library"
        return shape
    shape = Shape(SCALARS.get(bare.code, "other"), name, bare.sizeof)
    if shape.kind == "pointer":
        shape.target_type = bare.target()
    elif shape.kind in ("integer", "enum"):
        shape.is_signed = bare.is_signed
        shape.is_text = str(bare.unqualified()) == "char"
    if shape.kind == "enum":
        shape.names = {field.enumval: field.name for field in bare.fields()}
    return shape


def shape_of(declared):
    # Two types can have one name, as all anonymous structs do.
    alike = _known.setdefault((str(declared), declared.sizeof), [])
    for other, shape in alike:
        if other == declared:
            return shape
    shape = _build(declared, declared.strip_typedefs())
    alike.append((declared, shape))
    return shape


def shape_of_value(value):
    """The length of a variable-length array is known only through a value, in its own frame."""
    shape = shape_of(value.type)
    if shape.kind != "pointer" or "variable length" not in str(value.type.strip_typedefs()):
        return shape
    shape = copy.copy(shape)
    try:
        shape.known_target = shape_of_value(value.dereference())
        shape.name = str(value.dereference().type.pointer())
    except gdb.error:
        pass
    return shape


def parts_at(shape, offset):
    """The shape and each part of it that covers an offset, outermost first, with their starts."""
    start = 0
    while shape is not None:
        yield shape, start
        inside, outer, shape = offset - start, shape, None
        if outer.kind == "array" and 0 <= inside < outer.size:
            shape = outer.element
            start += inside - inside % shape.size
        for member in outer.members:
            if not member.bits and member.offset <= inside < member.offset + member.shape.size:
                shape = member.shape
                start += member.offset
                break


def path_to(shape, offset, size):
    """How C names the part at an offset, such as `[1].next`."""
    path = ""
    chain = list(parts_at(shape, offset))
    for (outer, outer_start), (inner, start) in zip(chain, chain[1:]):
        if inner.size < size:
            break
        if outer.kind == "array":
            path += f"[{(start - outer_start) // inner.size}]"
        for member in outer.members:
            if member.shape is inner and member.offset == start - outer_start and member.name:
                path += f".{member.name}"
                break
    return path
