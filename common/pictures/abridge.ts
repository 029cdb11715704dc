import type { Cell } from '../trace.ts';
import { contains, DEEPEST, holdsPointer, isLeaf } from './cells.ts';

const LONGEST_UNSET_RUN = 10;

function mostParts(cell: Cell, parts: Cell[], depth: number): number {
  if (cell.kind === 'struct' || parts.some(holdsPointer)) {
    return 16;
  }
  if (!parts.every(isLeaf)) {
    return 10;
  }
  return depth === 0 ? 40 : 16;
}

/** Where a long tail of cells that were never set begins, as in a buffer that is mostly empty. */
function usefulLength(cell: Cell, parts: Cell[]): number {
  const used = parts.findLastIndex(({ kind }) => kind !== 'unset' && kind !== 'omitted') + 1;
  return cell.kind === 'array' && parts.length - used > LONGEST_UNSET_RUN ? used + 3 : parts.length;
}

function omit(part: Cell, earlier: Cell | undefined): Cell {
  const offset = earlier?.offset ?? part.offset;
  const length = (earlier?.length ?? 0) + (part.kind === 'omitted' ? (part.length ?? 0) : 1);
  const size = part.offset + part.size - offset;
  return { kind: 'omitted', type: part.type, offset, size, length };
}

/** Cuts a cell down to about `allowance` leaves, keeping those at the `wanted` offsets. */
export function abridge(cell: Cell, wanted: number[], allowance: number, depth = 0): Cell {
  const parts = cell.parts ?? [];
  if (isLeaf(cell)) {
    return cell;
  }
  if (depth >= DEEPEST) {
    return omit(cell, undefined);
  }
  const most = Math.min(mostParts(cell, parts, depth), usefulLength(cell, parts), allowance);
  const owners = wanted.map((offset) => parts.findIndex((part) => contains(part, offset)));
  const share = Math.floor(allowance / Math.max(1, Math.min(most, parts.length)));
  const kept: Cell[] = [];
  for (const [index, part] of parts.entries()) {
    const isAtEdge = index < most - 1 || (index === parts.length - 1 && most > 0);
    if (part.kind !== 'omitted' && (isAtEdge || owners.includes(index))) {
      const inside = wanted.filter((_, position) => owners[position] === index);
      kept.push(abridge(part, inside, share, depth + 1));
    } else {
      const earlier = kept.at(-1)?.kind === 'omitted' ? kept.pop() : undefined;
      kept.push(omit(part, earlier));
    }
  }
  return { ...cell, parts: kept };
}
