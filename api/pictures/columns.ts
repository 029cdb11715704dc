// Puts each block one column right of the pointer that first reaches it, and level with it if
// there is room. Once the picture is wide enough, deeper blocks share the last column.
import { corner, move, UNIT, type Box, type Figure } from './scene.ts';
import type { FindBox } from './links.ts';

const WIDEST_PICTURE = 870;
const NARROWEST_CHANNEL = 7 * UNIT;
const WIDEST_CHANNEL = 24 * UNIT;

interface Placement {
  figure: Figure;
  depth: number;
  pointer?: Box;
  target?: Box;
}

/** Depth first, so that a column lists its blocks in the order of the pointers to them. */
function byDepth(stack: Figure, loose: Figure[], find: FindBox): Placement[] {
  const owners = new Map(loose.flatMap((figure) => figure.boxes.map((box) => [box, figure])));
  const placements = new Map<Figure, Placement>();
  const follow = (figure: Figure, depth: number): void => {
    const children = figure.boxes.flatMap((pointer) => {
      const target = find(pointer.pointer?.target);
      const owner = target && owners.get(target);
      if (!owner || placements.has(owner)) {
        return [];
      }
      placements.set(owner, { figure: owner, depth, pointer, target });
      return [owner];
    });
    for (const child of children) {
      follow(child, depth + 1);
    }
  };
  follow(stack, 1);
  for (const figure of loose) {
    if (!placements.has(figure)) {
      placements.set(figure, { figure, depth: 1 });
      follow(figure, 2);
    }
  }
  return [...placements.values()];
}

function channelAfter(figures: Figure[]): number {
  const arrows = figures.flatMap(({ boxes }) => boxes).filter((box) => box.pointer?.target).length;
  return Math.min(NARROWEST_CHANNEL + Math.max(0, arrows - 1) * UNIT, WIDEST_CHANNEL);
}

function widest(placements: Placement[]): number {
  return Math.max(0, ...placements.map(({ figure }) => corner(figure).x));
}

function stackUp(column: Placement[], x: number, depth: number): void {
  const level = ({ pointer, target }: Placement): number =>
    pointer && target ? pointer.y - target.y : 0;
  const heads = column
    .filter((placement) => placement.depth === depth)
    .toSorted((first, second) => (first.pointer?.y ?? 1e9) - (second.pointer?.y ?? 1e9));
  let y = 0;
  const put = (placement: Placement): void => {
    const wish = placement.depth === depth ? level(placement) : 0;
    move(placement.figure, x, Math.max(y, wish));
    y = corner(placement.figure).y + 2 * UNIT;
    const own = new Set<Box | undefined>(placement.figure.boxes);
    column.filter(({ pointer }) => own.has(pointer)).forEach(put);
  };
  heads.forEach(put);
}

export function arrange(stack: Figure, loose: Figure[], find: FindBox): void {
  let waiting = byDepth(stack, loose, find);
  let x = stack.labels.length > 0 ? corner(stack).x + channelAfter([stack]) : 0;
  for (let depth = 1; waiting.length > 0; depth++) {
    const here = waiting.filter((placement) => placement.depth === depth);
    const deeper = waiting.filter((placement) => placement.depth > depth);
    const next = x + widest(here) + channelAfter(here.map(({ figure }) => figure));
    // A table keeps its rows beside it even when that is wide, since that is the shape to learn.
    const isLast = depth > 1 && next + widest(deeper) > WIDEST_PICTURE;
    stackUp(isLast ? waiting : here, x, depth);
    waiting = isLast ? [] : deeper;
    x = next;
  }
}
