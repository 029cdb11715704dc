// Puts each block one column right of the pointer that reaches it, and level with it if there is
// room. Once the picture is wide enough, deeper blocks share the last column.
import { arrowsFrom, byDepth, isTableSlot, type Placement } from './depths.ts';
import type { FindBox } from './links.ts';
import { corner, move, UNIT, type Box, type Figure } from './scene.ts';

const WIDEST_PICTURE = 870;
/** Rows beside their table are the shape to be learned, so they are worth more width. */
const WIDEST_WITH_TABLES = 1150;
const NARROWEST_CHANNEL = 7 * UNIT;
const WIDEST_CHANNEL = 24 * UNIT;
const GAP = 2 * UNIT;
const SLACK = 7 * UNIT;

function channelAfter(figures: Figure[]): number {
  const arrows = figures.flatMap(arrowsFrom).length;
  return Math.min(NARROWEST_CHANNEL + Math.max(0, arrows - 1) * UNIT, WIDEST_CHANNEL);
}

function widest(placements: Placement[]): number {
  return Math.max(0, ...placements.map(({ figure }) => corner(figure).x));
}

/** Returns where the column ends. It uses the room above before it goes below `floor`. */
function stackUp(column: Placement[], x: number, floor: number): number {
  const inColumn = new Set<Box | undefined>(column.flatMap(({ figure }) => figure.boxes));
  const withFollowers = (placement: Placement): Placement[] => {
    const own = new Set<Box | undefined>(placement.figure.boxes);
    return [placement, ...column.filter(({ pointer }) => own.has(pointer)).flatMap(withFollowers)];
  };
  const heightOf = ({ pointer }: Placement): number => pointer?.y ?? Number.MAX_SAFE_INTEGER;
  const ordered = column
    .filter(({ pointer }) => !inColumn.has(pointer))
    .toSorted((first, second) => heightOf(first) - heightOf(second))
    .flatMap(withFollowers);

  let remaining = column.reduce((sum, { figure }) => sum + corner(figure).y + GAP, 0);
  let y = 0;
  for (const { figure, pointer, target } of ordered) {
    const level = pointer && target && !inColumn.has(pointer) ? pointer.y - target.y : 0;
    const height = corner(figure).y + GAP;
    y = Math.max(y, Math.min(level, floor + SLACK - remaining));
    move(figure, x, y);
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
    const hasRows = deeper.some(({ pointer }) => isTableSlot(pointer));
    const isLast = next + widest(deeper) > (hasRows ? WIDEST_WITH_TABLES : WIDEST_PICTURE);
    floor = Math.max(floor, stackUp(isLast ? waiting : here, x, floor));
    waiting = isLast ? [] : deeper;
    x = next;
  }
}
