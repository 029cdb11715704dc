// Turns a block into rows of sized boxes. A pointer has a row to itself, so that its arrow can
// always leave to the right. Other elements of an array stand side by side in a strip.
import type { Block, Cell } from '../trace.ts';
import { holdsPointer, isLeaf, pathTo, releaseWord } from './cells.ts';
import { snap, UNIT, type Box, type Mark } from './scene.ts';
import { counted, LARGE, shorten, SMALL, textWidth } from './text.ts';

const BOX_HEIGHT = 4 * UNIT;
const STRIP_HEIGHT = 5 * UNIT;
export const DOT_ROOM = 2 * UNIT;

const WIDEST_STRIP = 60 * UNIT;
const WIDEST_GRID = 84 * UNIT;
const SHORT_INDICES = /^(\[\d+\]){0,2}$/;

export interface Row {
  boxes: Box[];
  /** Begins a new plane of a 3-D array, or a new struct in an array. */
  isApart?: boolean;
}

function pointerFace({ pointer, text }: Cell): [Mark, string] {
  switch (pointer?.state) {
    case 'null':
      return ['null', 'NULL'];
    case 'freed':
      return ['to-freed', 'stale'];
    case 'dangling':
      return ['dangling', 'dangling'];
    case 'foreign':
      return ['foreign', `-> ${text ?? 'the C library'}`];
    case 'wild':
      return ['wild', 'wild'];
    default:
      return ['pointer', ''];
  }
}

function faceOf(cell: Cell): [Mark, string] {
  switch (cell.kind) {
    case 'pointer':
      return pointerFace(cell);
    case 'unset':
      return ['unset', '?'];
    case 'omitted':
      return ['omitted', cell.length === undefined ? '…' : `${cell.length} more`];
    case 'value':
      return ['value', cell.text ?? ''];
    default:
      return ['omitted', cell.size === 0 ? 'no room' : '…'];
  }
}

export function boxOf(block: Block, mark: Mark, text: string, rest: Partial<Box> = {}): Box {
  const { label = '', inStrip = false, pointer } = rest;
  const labelRoom = label === '' ? 0 : textWidth(label, SMALL);
  const labelWidth = inStrip || label === '' ? 0 : snap(labelRoom + 8);
  // A character's quotes are padding enough, and strings are long.
  const padding = text.startsWith("'") ? 3 : 10;
  const textRoom = textWidth(text, LARGE) + padding + (pointer?.target ? DOT_ROOM : 0);
  const width = inStrip
    ? snap(Math.max(textRoom, labelRoom + 6, 5 * UNIT))
    : labelWidth + snap(Math.max(textRoom, 8 * UNIT));
  const height = inStrip ? STRIP_HEIGHT : BOX_HEIGHT;
  const shape = { x: 0, y: 0, width, height, labelWidth, inStrip };
  return { block: block.id, offset: 0, size: 0, mark, text, label, ...shape, ...rest };
}

function leafBox(block: Block, cell: Cell, path: string, inStrip: boolean): Box {
  const [mark, text] = faceOf(cell);
  return boxOf(block, mark, shorten(text, inStrip ? 12 : 30), {
    offset: cell.offset,
    size: cell.size,
    label: cell.kind === 'omitted' ? '…' : shorten(path.replace(/^\./, ''), 18),
    inStrip,
    pointer: cell.kind === 'pointer' ? cell.pointer : undefined,
  });
}

function rowsWithin(block: Block, cell: Cell, path: string): Row[] {
  const parts = cell.parts ?? [];
  if (isLeaf(cell)) {
    return [{ boxes: [leafBox(block, cell, path, false)] }];
  }
  const isFlat = parts.every((part) => isLeaf(part) && !holdsPointer(part));
  const isRecord = path.endsWith(']') && parts.length <= 4;
  if (isFlat && (cell.kind === 'array' || isRecord)) {
    const prefix = SHORT_INDICES.test(path) ? path : '';
    const boxes = parts.map((part) => leafBox(block, part, prefix + pathTo(part, cell), true));
    if (prefix !== path) {
      const label = shorten(path.replace(/^\./, ''), 18);
      const labelWidth = snap(textWidth(label, SMALL) + 8);
      const shape = { label, labelWidth, width: labelWidth, height: STRIP_HEIGHT };
      boxes.unshift(boxOf(block, 'heading', '', shape));
    }
    return [{ boxes }];
  }
  return parts.flatMap((part, index) => {
    const rows = rowsWithin(block, part, path + pathTo(part, cell));
    if (rows[0] && rows.length > 1 && index > 0 && cell.kind === 'array') {
      rows[0].isApart = true;
    }
    return rows;
  });
}

function align(boxes: Box[]): void {
  const named = boxes.filter((box) => !box.inStrip);
  const singles = named.filter(({ mark }) => mark !== 'heading');
  const labelWidth = Math.max(0, ...named.map((box) => box.labelWidth));
  const valueWidth = Math.max(0, ...singles.map((box) => box.width - box.labelWidth));
  for (const box of named) {
    box.labelWidth = labelWidth;
    box.width = labelWidth + (box.mark === 'heading' ? 0 : valueWidth);
  }
  const elements = boxes.filter((box) => box.inStrip && box.mark !== 'omitted');
  for (const size of new Set(elements.map((box) => box.size))) {
    const alike = elements.filter((box) => box.size === size);
    const width = Math.max(...alike.map((box) => box.width));
    for (const box of alike) {
      box.width = width;
    }
  }
}

function fold(row: Row, widest: number): Row[] {
  const lines: Row[] = [];
  let used = Infinity;
  for (const box of row.boxes) {
    if (used + box.width > widest) {
      lines.push({ boxes: [], isApart: lines.length > 0 || row.isApart });
      used = 0;
    }
    lines.at(-1)?.boxes.push(box);
    used += box.width;
  }
  return lines;
}

function wholeBox(block: Block): Box {
  const shape = { size: block.size };
  if (block.state === 'freed' || block.state === 'ended') {
    const text = block.state === 'freed' ? releaseWord(block) : 'gone';
    return boxOf(block, block.state, text, { ...shape, width: 16 * UNIT });
  }
  return boxOf(block, 'unknown', counted(block.size, 'byte'), shape);
}

export function rowsOf(block: Block): Row[] {
  if (!block.content || block.state === 'freed' || block.state === 'ended') {
    return [{ boxes: [wholeBox(block)] }];
  }
  const rows = rowsWithin(block, block.content, '');
  align(rows.flatMap(({ boxes }) => boxes));
  const isGrid = rows.length > 1 && block.content.kind === 'array';
  return rows.flatMap((row) => fold(row, isGrid ? WIDEST_GRID : WIDEST_STRIP));
}
