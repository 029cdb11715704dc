// Decides which box each arrow joins to which.
import type { Block, Place, Step } from '../../sandbox/trace/trace.ts';
import type { Blame } from './block-figure.ts';
import { cellsAt } from './cells.ts';
import { boxAt } from './ghosts.ts';
import { UNIT, type Box, type Link } from './scene.ts';

export type FindBox = (place: Place | undefined) => Box | undefined;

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

export function blameOf({ fault, blocks }: Step, landing: Place | undefined): Blame | undefined {
  const access = fault?.access ?? 'fault';
  if (landing) {
    const block = blocks.find(({ id }) => id === landing.block);
    if (access === 'free' && block?.state === 'freed') {
      return { ...landing, words: 'freed again' };
    }
    return { ...landing, words: access === 'fault' ? 'fault' : `bad ${access}` };
  }
  const holder = blocks.find(({ id }) => id === fault?.through?.block);
  if (!fault?.through || !holder) {
    return undefined;
  }
  const cell = cellsAt(holder, fault.through.offset).at(-1)?.cell;
  const way = cell?.pointer?.state === 'null' ? 'NULL' : 'this';
  return { ...fault.through, words: `${access} ${access === 'free' ? 'of' : 'through'} ${way}` };
}

export function dotOf(box: Box): { x: number; y: number } {
  return { x: box.x + box.width - 2 * UNIT, y: box.y + 2 * UNIT };
}

export function linksOf(boxes: Box[], find: FindBox, through: Place | undefined): Link[] {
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

/** The short arrow from the badge up to the cell that it blames. */
export function badgeLink(boxes: Box[]): Link | undefined {
  const from = boxes.find(({ mark }) => mark === 'badge');
  const to = boxes.find(({ faulty }) => faulty);
  return from && to && { from, to, kind: 'fault', start: { x: from.x + 3 * UNIT, y: from.y } };
}
