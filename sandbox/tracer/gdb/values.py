"""Writes a scalar's bytes as C would."""

import struct

import gdb

ESCAPES = {0: "\\0", 7: "\\a", 8: "\\b", 9: "\\t", 10: "\\n", 13: "\\r", 92: "\\\\"}
LONGEST_STRING = 80


def _escape(byte, quote):
    if chr(byte) == quote:
        return "\\" + quote
    return ESCAPES.get(byte) or (chr(byte) if 32 <= byte < 127 else f"\\x{byte:02x}")


def string_text(data, unset):
    """The string at the start of a char array, if all of it is set and it has a terminator."""
    text, terminator, _ = data[: LONGEST_STRING + 1].partition(b"\0")
    if not terminator or any(unset[: len(text) + 1]):
        return None
    return '"' + "".join(_escape(byte, '"') for byte in text) + '"'


def _float_text(data):
    if len(data) == 8:
        return repr(struct.unpack("d", data)[0])
    if len(data) == 4:
        return repr(float(f"{struct.unpack('f', data)[0]:.7g}"))
    if len(data) == 16:
        return f"{float(gdb.Value(data, gdb.lookup_type('long double'))):.17g}"
    return "0x" + data[::-1].hex()


def number_text(shape, number):
    if shape.kind == "bool" and number in (0, 1):
        return "true" if number else "false"
    if shape.kind == "enum" and number in shape.names:
        return shape.names[number]
    return "'" + _escape(number & 0xFF, "'") + "'" if shape.is_text else str(number)


def scalar_text(shape, data):
    if shape.kind == "float":
        return _float_text(data)
    if shape.kind not in ("integer", "enum", "bool"):
        return "0x" + data[::-1].hex()
    is_signed = shape.kind != "bool" and shape.is_signed
    return number_text(shape, int.from_bytes(data, "little", signed=is_signed))


def bits_of(member, data):
    return int.from_bytes(data, "little") >> member.first_bit & (1 << member.bits) - 1


def bit_field_text(member, data):
    number = bits_of(member, data)
    if member.shape.kind != "bool" and member.shape.is_signed and number >> member.bits - 1:
        number -= 1 << member.bits
    return number_text(member.shape, number)
