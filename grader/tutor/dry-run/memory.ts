// The memory of a dry run: cells that come into being when they are first touched.
import { elementOf, type CType } from '../syntax/c-type.ts';
import type { Expression } from '../syntax/program.ts';

/** A pointer is the cell that it points to, and NULL is 0. A struct's value is its cell too. */
export type Value = number | Cell;

export interface Cell {
  value: Value | undefined;
  block: Block;
  /** Its members by name, or its elements by index. */
  parts: Map<string | number, Cell>;
  whole: Cell | undefined;
  key: string | number;
  /** A back link or a tail pointer: it leads to a node that another link is responsible for. */
  isShortcut: boolean;
  /** The latest assignment to it. */
  setBy?: Expression | undefined;
}

/** One variable, or one allocation. */
export interface Block {
  /** `given` is what the caller of the function under test would have built. */
  origin: 'variable' | 'allocated' | 'given';
  startsAtZero: boolean;
  /** For a variable, how many calls deep it lives. For a given block, how many links away it is. */
  depth: number;
  /** The allocation, and then the calls that led to it. */
  madeBy: Expression[];
  freed: boolean;
}

const SHORTCUT = /prev|back|parent|pred|tail|last|rear/i;

export function isShortcutName(name: string): boolean {
  return SHORTCUT.test(name);
}

/** The members of a struct that point to its own type. */
export function linksOf(struct: CType): string[] {
  const fields = struct.kind === 'struct' ? [...struct.fields] : [];
  return fields.filter(([, type]) => elementOf(type) === struct).map(([name]) => name);
}

export function isNodePointer(type: CType | undefined): boolean {
  return type?.kind === 'pointer' && linksOf(type.to).length > 0;
}

function newCell(block: Block, whole: Cell | undefined, key: string | number): Cell {
  return { value: undefined, block, parts: new Map(), whole, key, isShortcut: false };
}

export function partOf(whole: Cell, key: string | number): Cell {
  const part = whole.parts.get(key) ?? newCell(whole.block, whole, key);
  whole.parts.set(key, part);
  return part;
}

export function memberOf(whole: Cell, struct: CType, name: string): Cell {
  const member = partOf(whole, name);
  if (struct.kind === 'struct' && isShortcutName(name)) {
    const target = elementOf(struct.fields.get(name));
    // The only link of a stack may well be called `prev`.
    member.isShortcut = [...struct.fields].some(
      ([other, type]) => !isShortcutName(other) && elementOf(type) === target,
    );
  }
  return member;
}

/** Returns its first element, so that a pointer to it can be indexed. */
export function newBlock(block: Pick<Block, 'origin'> & Partial<Block>): Cell {
  const filled = { startsAtZero: false, depth: 0, madeBy: [], freed: false, ...block };
  return partOf(newCell(filled, undefined, ''), 0);
}

export function shifted(cell: Cell, by: number): Cell {
  return cell.whole && typeof cell.key === 'number' ? partOf(cell.whole, cell.key + by) : cell;
}

function withParts(cell: Cell): Cell[] {
  return [cell, ...[...cell.parts.values()].flatMap(withParts)];
}

/** Every cell of the block that a cell is in. */
export function cellsBeside(cell: Cell): Cell[] {
  return cell.whole ? cellsBeside(cell.whole) : withParts(cell);
}
