// A ghost is a cell that does not exist, drawn where an arrow lands outside its block.
import type { Block } from '../trace.ts';
import { contains, indexAt } from './cells.ts';
import { boxOf, type Row } from './rows.ts';
import { isGhost, type Box } from './scene.ts';
import type { Aim } from './selection.ts';
import { shorten } from './text.ts';

const MOST_GHOSTS = 4;

export function boxAt(block: Block, boxes: Box[], offset: number): Box | undefined {
  const ghost = boxes.find((box) => isGhost(box) && box.offset === offset);
  if (ghost || offset < 0 || offset >= Math.max(block.size, 1)) {
    return ghost;
  }
  const cells = boxes.filter((box) => !isGhost(box) && !['heading', 'badge'].includes(box.mark));
  // Padding has no box, so it counts as part of the member before it.
  return (
    cells.find((box) => contains(box, offset)) ??
    cells.findLast((box) => box.offset <= offset) ??
    cells[0]
  );
}

function isOutside(block: Block, boxes: Box[], { offset, width, isFault }: Aim): boolean {
  if (!isFault) {
    return offset < 0 || offset >= Math.max(block.size, 1);
  }
  const overhangs = offset + width > block.size && !boxes.some((box) => contains(box, offset));
  return offset < 0 || offset >= block.size || overhangs;
}

function ghostOf(block: Block, aim: Aim, inStrip: boolean): Box {
  const index = indexAt(block, aim.offset, aim.width)?.replace(/^\./, '');
  const isEnd = aim.offset === block.size && !aim.isFault;
  return boxOf(block, isEnd ? 'end' : 'outside', isEnd ? 'end' : 'outside', {
    offset: aim.offset,
    size: aim.width,
    label: shorten(index ?? `byte ${aim.offset}`, 22),
    inStrip,
  });
}

export function withGhosts(block: Block, rows: Row[], aims: Aim[]): Row[] {
  const boxes = rows.flatMap((row) => row.boxes);
  const outside = aims
    .filter((aim) => isOutside(block, boxes, aim))
    .filter((aim, index, all) => all.findIndex(({ offset }) => offset === aim.offset) === index)
    .slice(0, MOST_GHOSTS)
    .toSorted((first, second) => first.offset - second.offset);
  const isGrid = block.content?.kind === 'array' && block.content.parts?.[0]?.parts !== undefined;
  const result = rows.map((row) => ({ ...row, boxes: [...row.boxes] }));
  const stripAt = (index: number): Row | undefined =>
    !isGrid && result.at(index)?.boxes.every((box) => box.inStrip || box.mark === 'heading')
      ? result.at(index)
      : undefined;
  for (const aim of outside.filter(({ offset }) => offset >= 0)) {
    const strip = stripAt(-1);
    if (strip) {
      strip.boxes.push(ghostOf(block, aim, true));
    } else {
      result.push({ boxes: [ghostOf(block, aim, false)], isApart: true });
    }
  }
  for (const aim of outside.filter(({ offset }) => offset < 0).toReversed()) {
    const strip = rows.length === 1 ? stripAt(0) : undefined;
    if (strip) {
      strip.boxes.unshift(ghostOf(block, aim, true));
    } else {
      result.unshift({ boxes: [ghostOf(block, aim, false)] });
    }
  }
  return result;
}
