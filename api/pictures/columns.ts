// Puts each block one column right of the pointer that first reaches it, and level with it if
// there is room. Once the picture is wide enough, deeper blocks share the last column.
import { corner, move, UNIT, type Box, type Figure } from './scene.ts';
import type { FindBox } from './links.ts';

const WIDEST_PICTURE = 870;
const NARROWEST_CHANNEL = 7 * UNIT;
const WIDEST_CHANNEL = 24 * UNIT;
const GAP = 2 * UNIT;
const SLACK = 7 * UNIT;

interface Placement {
  figure: Figure;
  depth: number;
  pointer?: Box;
  target?: Box;
}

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

/** Blocks that share a column with the block that points at them follow it directly. */
function inOrder(column: Placement[], depth: number): Placement[] {
  const withFollowers = (placement: Placement): Placement[] => {
    const own = new Set<Box | undefined>(placement.figure.boxes);
    return [placement, ...column.filter(({ pointer }) => own.has(pointer)).flatMap(withFollowers)];
  };
  const heightOf = ({ pointer }: Placement): number => pointer?.y ?? Number.MAX_SAFE_INTEGER;
  return column
    .filter((placement) => placement.depth === depth)
    .toSorted((first, second) => heightOf(first) - heightOf(second))
    .flatMap(withFollowers);
}

/** Returns where the column ends. It uses the room above before it goes below `floor`. */
function stackUp(column: Placement[], at: { x: number; depth: number; floor: number }): number {
  let remaining = column.reduce((sum, { figure }) => sum + corner(figure).y + GAP, 0);
  let y = 0;
  for (const { figure, depth, pointer, target } of inOrder(column, at.depth)) {
    const level = pointer && target && depth === at.depth ? pointer.y - target.y : 0;
    const height = corner(figure).y + GAP;
    y = Math.max(y, Math.min(level, at.floor + SLACK - remaining));
    move(figure, at.x, y);
    y += height;
    remaining -= height;
  }
  return y - GAP;
}

export function arrange(stack: Figure, loose: Figure[], find: FindBox): void {
  let waiting = byDepth(stack, loose, find);
  let x = stack.labels.length > 0 ? corner(stack).x + channelAfter([stack]) : 0;
  let floor = corner(stack).y;
  for (let depth = 1; waiting.length > 0; depth++) {
    const here = waiting.filter((placement) => placement.depth === depth);
    const deeper = waiting.filter((placement) => placement.depth > depth);
    const next = x + widest(here) + channelAfter(here.map(({ figure }) => figure));
    // A table keeps its rows beside it even when that is wide, since that is the shape to learn.
    const isLast = depth > 1 && next + widest(deeper) > WIDEST_PICTURE;
    floor = Math.max(floor, stackUp(isLast ? waiting : here, { x, depth, floor }));
    waiting = isLast ? [] : deeper;
    x = next;
  }
}
