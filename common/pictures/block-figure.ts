// Places the rows of one block, leaving lanes for the arrows that end inside it.
import type { Address, Block } from '../trace.ts';
import { cellsAt, contains } from './cells.ts';
import { boxAt, withGhosts } from './ghosts.ts';
import { boxOf, rowsOf, type Row } from './rows.ts';
import { bounds, grow, isGhost, UNIT, type Box, type Figure, type Outline } from './scene.ts';
import type { Aim } from './selection.ts';

/** The cell that a fault is blamed on, and the few words that point at it. */
export interface Blame extends Address {
  words: string;
  /** Whether an arrow comes to it from the pointer that was followed. */
  hasArrow: boolean;
}

export interface Surroundings {
  aims: Map<string, Aim[]>;
  blame: Blame | undefined;
}

function placeRow({ boxes }: Row, y: number): void {
  let x = 0;
  for (const [index, box] of boxes.entries()) {
    const before = boxes[index - 1];
    if (before && (isGhost(box) || isGhost(before))) {
      x += box.offset > before.offset + before.size ? 4 * UNIT : UNIT;
    }
    box.x = x;
    box.y = y;
    x += box.width;
  }
}

function wholeRowOutlines(block: Block, rows: Row[], aims: Aim[]): Outline[] {
  return aims.flatMap(({ offset, width, isFault }) => {
    const array = cellsAt(block, offset).find(
      ({ cell }) => cell.kind === 'array' && cell.offset === offset && cell.size === width,
    )?.cell;
    if (isFault || !array || (array.parts?.length ?? 0) < 2) {
      return [];
    }
    const covered = rows
      .flatMap(({ boxes }) => boxes)
      .filter((box) => box.size > 0 && !isGhost(box) && contains(array, box.offset));
    return [{ ...bounds(covered), kind: 'row' }];
  });
}

export function blockFigure(block: Block, { aims, blame }: Surroundings, named: boolean): Figure {
  const ownAims = aims.get(block.id) ?? [];
  const rows = withGhosts(block, rowsOf(block), ownAims);
  const cells = rows.flatMap((row) => row.boxes);
  const targets = new Set(
    ownAims
      .filter(({ isFault }) => !isFault || blame?.hasArrow)
      .map(({ offset }) => boxAt(block, cells, offset)),
  );
  const blamed = blame?.block === block.id ? boxAt(block, cells, blame.offset) : undefined;
  const badges: Box[] = [];
  let y = 0;
  for (const [index, row] of rows.entries()) {
    // Arrows reach the first cell from the left, unless the variable's name is in the way.
    const lanes = row.boxes.filter(
      (box, position) => box.inStrip && targets.has(box) && (position > 0 || named),
    ).length;
    const followsGhost = rows[index - 1]?.boxes.every(isGhost) ?? false;
    if (lanes > 0) {
      y += (2 + Math.min(lanes, 4) + Math.min(index, 1)) * UNIT;
    } else if (row.isApart || followsGhost) {
      y += UNIT;
    }
    placeRow(row, y);
    y += Math.max(...row.boxes.map(({ height }) => height));
    if (blame && blamed && row.boxes.includes(blamed)) {
      blamed.faulty = true;
      const isLast = index === rows.length - 1;
      // Beside the cell where no arrow leaves it, so as not to split a table in two.
      if (!isLast && !blamed.inStrip && !blamed.pointer?.target) {
        const x = Math.max(...cells.map(({ width }) => width)) + 4 * UNIT;
        badges.push(boxOf(block, 'badge', blame.words, { x, y: blamed.y }));
      } else {
        badges.push(boxOf(block, 'badge', blame.words, { x: blamed.x, y: y + 3 * UNIT }));
        y += (isLast ? 7 : 8) * UNIT;
      }
    }
  }
  const body = bounds(cells.filter((box) => !isGhost(box)));
  const outlines = wholeRowOutlines(block, rows, ownAims);
  if (block.state === 'leaked') {
    outlines.push({ ...grow(body, 4), kind: 'leaked' });
  } else if (rows.filter((row) => !row.boxes.every(isGhost)).length > 1) {
    outlines.push({ ...grow(body, 3), kind: 'block' });
  }
  return { boxes: [...cells, ...badges], labels: [], outlines };
}
