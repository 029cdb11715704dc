// How many pointers deep each block lies, which decides its column.
import type { FindBox } from './links.ts';
import { corner, type Box, type Figure } from './scene.ts';

const WIDEST_IN_THE_WAY = 240;

export interface Placement {
  figure: Figure;
  depth: number;
  /** The pointer that the block is placed beside, and the cell that it points at. */
  pointer?: Box;
  target?: Box;
}

export function isTableSlot(pointer: Box | undefined): boolean {
  return pointer?.label.endsWith(']') ?? false;
}

export function arrowsFrom({ boxes }: Figure): Box[] {
  return boxes.filter((box) => box.pointer?.target);
}

export function byDepth(stack: Figure, loose: Figure[], find: FindBox): Placement[] {
  const owners = new Map(loose.flatMap((figure) => figure.boxes.map((box) => [box, figure])));
  const placements = new Map<Figure, Placement>();
  const childrenOf = (parent: Figure): Omit<Placement, 'depth'>[] =>
    arrowsFrom(parent).flatMap((pointer) => {
      const target = find(pointer.pointer?.target);
      const figure = target && owners.get(target);
      return figure && figure !== parent ? [{ figure, pointer, target }] : [];
    });
  const follow = (children: Omit<Placement, 'depth'>[], depth: number): void => {
    const placed: Figure[] = [];
    for (const child of children) {
      if (!placements.has(child.figure)) {
        placements.set(child.figure, { ...child, depth });
        placed.push(child.figure);
      }
    }
    for (const figure of placed) {
      follow(childrenOf(figure), depth + 1);
    }
  };

  // A row stays beside its table, even when a variable points at it too.
  const slots = loose.flatMap(childrenOf).filter(({ pointer }) => isTableSlot(pointer));
  const isRow = (figure: Figure): boolean => slots.some((slot) => slot.figure === figure);
  follow(
    childrenOf(stack).filter(({ figure }) => !isRow(figure)),
    1,
  );
  follow(childrenOf(stack), 1);
  for (const figure of [...loose.filter((other) => !isRow(other)), ...loose]) {
    follow([{ figure }], 1);
  }

  // A long string in an early column would push all that follows to the right.
  const deepest = Math.max(...[...placements.values()].map(({ depth }) => depth));
  return [...placements.values()].map((placement) => {
    const { figure } = placement;
    const isInTheWay = arrowsFrom(figure).length === 0 && corner(figure).x > WIDEST_IN_THE_WAY;
    return isInTheWay ? { ...placement, depth: deepest } : placement;
  });
}
