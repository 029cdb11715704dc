"""Turns a block's bytes into a tree of cells, leaving out the middle of long arrays."""

import runtime as books
import values
from marks import unset_bits

MOST_ELEMENTS = 32
FIRST_ELEMENTS = 16
MOST_CELLS_IN_AN_ARRAY = 256
MOST_CELLS_IN_A_STEP = 2000
MOST_TOUCHES = 40
READ_WHOLE_BYTES = 1 << 12
LONGEST_SEARCH_BYTES = 1 << 14
LONG_DOUBLE_BYTES = 10


def _weight(shape):
    if shape.kind == "array":
        return min(shape.length, MOST_ELEMENTS) * _weight(shape.element) or 1
    return max(len(shape.members), 1)


class Cells:
    """`picture` is told of each pointer, and knows which offsets must stay in sight."""

    def __init__(self, picture, block):
        self.picture = picture
        self.block = block
        self.touched = picture.touched[block][:MOST_TOUCHES]
        self.data = books.read(block.address, min(block.size, READ_WHOLE_BYTES)) or b""
        self.unset = unset_bits(block.address, len(self.data))
        self.has_omitted = False

    def _bytes(self, offset, size):
        if offset + size <= len(self.data):
            return self.data[offset : offset + size]
        return books.read(self.block.address + offset, size)

    def _unset_bits(self, offset, size):
        if offset + size <= len(self.unset):
            return self.unset[offset : offset + size]
        return unset_bits(self.block.address + offset, size)

    def _is_filler(self, shape, data):
        """Whether a pointer's place in a raw buffer still has the byte that the buffer was filled
        with. No address is one byte repeated, save NULL and the -1 of a failed shmat."""
        is_repeated = len(set(data)) == 1 and data[0] not in (0, 0xFF)
        return shape.kind == "pointer" and is_repeated and not self.block.is_declared

    def cell(self, shape, offset, label=None):
        self.picture.cell_count += 1
        cell = {"kind": "value", "type": shape.name, "offset": offset, "size": shape.size}
        if label is not None:
            cell["label"] = label
        if shape.kind == "array":
            self._fill_array(cell, shape, offset)
        elif shape.kind in ("struct", "library"):
            cell.update(kind="struct", parts=self._members(shape, offset))
        else:
            data = self._bytes(offset, shape.size)
            # The rest of a long double is padding.
            used = min(shape.size, LONG_DOUBLE_BYTES) if shape.kind == "float" else shape.size
            if not data or any(self._unset_bits(offset, used)) or self._is_filler(shape, data):
                cell["kind"] = "unset"
            elif shape.kind == "pointer":
                address = int.from_bytes(data, "little")
                cell.update(self.picture.follow(address, shape.target, self.block, offset))
            else:
                cell["text"] = values.scalar_text(shape, data)
        return cell

    def _members(self, shape, start):
        parts = []
        for index, member in enumerate(shape.members):
            offset = start + member.offset
            size = (member.first_bit + member.bits + 7) // 8 if member.bits else member.shape.size
            if offset + size > self.block.size:
                continue
            if self.picture.cell_count > 2 * MOST_CELLS_IN_A_STEP:
                rest = len(shape.members) - index
                return [*parts, self._omitted(shape.name, offset, shape.size - member.offset, rest)]
            if member.bits:
                text = values.bit_field_text(member, self._bytes(offset, size) or b"")
                is_unset = values.bits_of(member, self._unset_bits(offset, size))
                content = {"kind": "unset"} if is_unset else {"kind": "value", "text": text}
                place = {"offset": offset, "size": size, "label": member.name or ""}
                parts.append({**content, **place, "type": member.shape.name})
            else:
                parts.append(self.cell(member.shape, offset, member.name))
        return parts

    def _omitted(self, name, offset, size, length):
        self.has_omitted = True
        return {"kind": "omitted", "type": name, "offset": offset, "size": size, "length": length}

    def _shown_indices(self, shape, start, terminator):
        room = min(MOST_ELEMENTS, max(MOST_CELLS_IN_AN_ARRAY // _weight(shape.element), 3))
        if self.picture.cell_count > MOST_CELLS_IN_A_STEP:
            room = 1
        if shape.length <= room:
            return range(shape.length)
        shown = {*range(min(room - 1, FIRST_ELEMENTS)), shape.length - 1, terminator}
        for offset in self.touched:
            index = (offset - start) // shape.element.size
            if 0 <= index < shape.length:
                shown.update((index - 1, index, index + 1) if room > 1 else (index,))
        return sorted(index for index in shown if 0 <= index < shape.length)

    def _fill_array(self, cell, shape, start):
        element = shape.element
        terminator = -1
        if element.is_text:
            data = self._bytes(start, min(shape.size, LONGEST_SEARCH_BYTES)) or b""
            terminator = data.find(b"\0")
            text = values.string_text(data, self._unset_bits(start, terminator + 1))
            if text:
                cell["text"] = text
        parts = []
        following = 0
        for index in self._shown_indices(shape, start, terminator):
            if index > following:
                count = index - following
                offset = start + following * element.size
                parts.append(self._omitted(element.name, offset, count * element.size, count))
            parts.append(self.cell(element, start + index * element.size, str(index)))
            following = index + 1
        cell.update(kind="array", length=shape.length, parts=parts)
