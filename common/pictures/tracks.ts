// The grid that arrows run on: which points are closed, which are dear, and who has taken which.
import { grow, UNIT, type Figure, type Point, type Rectangle } from './scene.ts';

export interface Tracks {
  columns: number;
  closed: Uint8Array;
  /** For running across, and for running up or down. */
  tolls: [Uint8Array, Uint8Array];
  owners: [Uint16Array, Uint16Array];
}

/** Right, down, left and up. Even headings run across. */
export const HEADINGS = [0, 1, 2, 3];

export function strideOf({ columns }: Tracks, heading: number): number {
  return (heading % 2 === 0 ? 1 : columns) * (heading < 2 ? 1 : -1);
}

export function nodeAt({ columns }: Tracks, { x, y }: Point): number {
  return (y / UNIT) * columns + x / UNIT;
}

export function pointAt({ columns }: Tracks, node: number): Point {
  return { x: (node % columns) * UNIT, y: Math.floor(node / columns) * UNIT };
}

export function along<Layer>(layers: [Layer, Layer], heading: number): Layer {
  return heading % 2 === 0 ? layers[0] : layers[1];
}

export function isOpen(tracks: Tracks, node: number, heading: number, owner: number): boolean {
  const holder = along(tracks.owners, heading)[node];
  return tracks.closed[node] === 0 && (holder === 0 || holder === owner);
}

function fill(layer: Uint8Array, columns: number, area: Rectangle, value: number): void {
  const first = Math.max(0, Math.ceil(area.x / UNIT));
  const last = Math.min(columns - 1, Math.floor((area.x + area.width) / UNIT));
  for (let row = Math.max(0, Math.ceil(area.y / UNIT)); row * UNIT <= area.y + area.height; row++) {
    layer.fill(value, row * columns + first, row * columns + last + 1);
  }
}

export function close({ closed, columns }: Tracks, area: Rectangle): void {
  fill(closed, columns, area, 1);
}

export function tracksAround(figure: Figure, width: number, height: number): Tracks {
  const columns = width / UNIT + 1;
  const count = columns * (height / UNIT + 1);
  const closed = new Uint8Array(count).fill(1);
  const across = new Uint8Array(count);
  const upright = new Uint8Array(count);
  fill(closed, columns, grow({ x: 0, y: 0, width, height }, -UNIT), 0);
  for (const outline of figure.outlines.filter(({ kind }) => kind === 'block')) {
    fill(across, columns, outline, 1);
  }
  for (const solid of [...figure.boxes, ...figure.labels]) {
    fill(closed, columns, grow(solid, 2), 1);
    fill(across, columns, { ...solid, y: solid.y - UNIT, height: solid.height + 2 * UNIT }, 1);
    fill(upright, columns, { ...solid, x: solid.x - UNIT, width: solid.width + 2 * UNIT }, 3);
  }
  // An arrow should not squeeze between a variable and its name.
  for (const name of figure.labels.filter(({ style }) => style === 'name')) {
    fill(upright, columns, { ...name, width: name.width + 4 * UNIT, height: 4 * UNIT }, 5);
  }
  // An arrow that ran along a border would be lost in it.
  for (const outline of figure.outlines) {
    for (const y of [outline.y, outline.y + outline.height]) {
      fill(across, columns, grow({ ...outline, y, height: 0 }, 4), 6);
    }
    for (const x of [outline.x, outline.x + outline.width]) {
      fill(upright, columns, grow({ ...outline, x, width: 0 }, 4), 6);
    }
  }
  const owners: Tracks['owners'] = [new Uint16Array(count), new Uint16Array(count)];
  return { columns, closed, tolls: [across, upright], owners };
}

/** Others may still cross a taken path at right angles, but not at one of its corners. */
export function take(tracks: Tracks, path: number[], owner: number): void {
  for (const [index, node] of path.entries()) {
    const before = path[index - 1];
    if (before !== undefined) {
      const owners = along(tracks.owners, Math.abs(node - before) === 1 ? 0 : 1);
      owners[node] = owner;
      owners[before] = owner;
    }
  }
}

/** Two upright stretches that nearly met end to end would be read as one arrow. */
export function keepDistance(
  { columns, tolls: [, upright], owners }: Tracks,
  path: number[],
): void {
  for (const node of path.filter((point) => owners[1][point] !== 0)) {
    upright[node - columns] = 8;
    upright[node + columns] = 8;
  }
}
