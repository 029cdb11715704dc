// Decides which box each arrow joins to which.
import type { Address, Block, Step } from '../trace.ts';
import type { Blame } from './block-figure.ts';
import { cellsAt } from './cells.ts';
import { boxAt } from './ghosts.ts';
import { UNIT, type Box, type Link, type Point } from './scene.ts';

export type FindBox = (place: Address | undefined) => Box | undefined;

export function boxFinder(blocks: Block[], boxes: Box[]): FindBox {
  const known = new Map(
    blocks.map((block) => [
      block.id,
      { block, own: boxes.filter((box) => box.block === block.id) },
    ]),
  );
  return (place) => {
    const found = place && known.get(place.block);
    return found && boxAt(found.block, found.own, place.offset);
  };
}

function landingWords(block: Block, offset: number, access: string | undefined): string {
  if (access === 'free' && block.state === 'freed') {
    return 'freed again';
  }
  if (access === 'read' && cellsAt(block, offset).at(-1)?.cell.kind === 'unset') {
    return 'used, but never set';
  }
  return access === undefined ? 'fault' : `bad ${access}`;
}

/** An access that lands nowhere is blamed on the pointer that it went through. */
export function blameOf({ fault, blocks }: Step, landing: Address | undefined): Blame | undefined {
  const place = landing ?? fault?.through;
  const block = blocks.find(({ id }) => id === place?.block);
  if (!fault || !place || !block) {
    return undefined;
  }
  if (landing) {
    const words = landingWords(block, place.offset, fault.access);
    return { ...place, words, hasArrow: fault.through !== undefined };
  }
  const cell = cellsAt(block, place.offset).at(-1)?.cell;
  const way = cell?.pointer?.state === 'null' ? 'NULL' : 'this';
  const verb = fault.access === 'free' ? 'free of' : `${fault.access ?? 'access'} through`;
  const words = cell?.kind === 'value' ? 'used as a pointer' : `${verb} ${way}`;
  return { ...place, words, hasArrow: false };
}

function dotOf(box: Box): Point {
  return { x: box.x + box.width - 2 * UNIT, y: box.y + 2 * UNIT };
}

export function linksOf(boxes: Box[], find: FindBox, through: Address | undefined): Link[] {
  const links = boxes.flatMap((from): Link[] => {
    const to = find(from.pointer?.target);
    const kind = from.mark;
    const hasArrow = kind === 'pointer' || kind === 'dangling' || kind === 'to-freed';
    return to && hasArrow ? [{ from, to, kind, start: dotOf(from) }] : [];
  });
  const to = boxes.find(({ faulty }) => faulty);
  const source = find(through);
  const used = links.find(({ from }) => from === source);
  if (!to || !used || used.from === to) {
    return links;
  }
  if (used.to === to) {
    return [{ ...used, kind: 'fault' }, ...links.filter((link) => link !== used)];
  }
  // It leaves on the side where it will not have to cross the pointer's own arrow.
  const side = to.y <= used.to.y ? -UNIT : UNIT;
  const start = { x: used.from.x + used.from.width, y: used.start.y + side };
  return [...links, { from: used.from, to, kind: 'fault', start }];
}

/** The short arrow from the badge to the cell that it blames. */
export function badgeLink(boxes: Box[]): Link | undefined {
  const from = boxes.find(({ mark }) => mark === 'badge');
  const to = boxes.find(({ faulty }) => faulty);
  if (!from || !to) {
    return undefined;
  }
  const isBeside = from.y === to.y;
  const start = { x: from.x + (isBeside ? 0 : 3 * UNIT), y: from.y + (isBeside ? 2 * UNIT : 0) };
  return { from, to, kind: 'fault', start };
}
