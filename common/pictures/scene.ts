// What a picture is made of, once it has been laid out and before it is painted.
import type { Cell } from '../trace.ts';

/** Boxes and arrows all sit on a grid of this many pixels. */
export const UNIT = 7;

export interface Point {
  x: number;
  y: number;
}

export interface Rectangle extends Point {
  width: number;
  height: number;
}

export type Mark =
  | 'value'
  | 'pointer'
  | 'null'
  | 'unset'
  | 'dangling'
  | 'to-freed'
  | 'wild'
  | 'foreign'
  | 'not-drawn'
  | 'omitted'
  | 'unknown'
  | 'freed'
  | 'ended'
  | 'end'
  | 'outside'
  | 'heading'
  | 'badge';

/** One cell of memory, or something that is drawn like one. */
export interface Box extends Rectangle {
  block: string;
  offset: number;
  size: number;
  mark: Mark;
  text: string;
  label: string;
  /** Room for the label at the left. With none, the label goes above the text. */
  labelWidth: number;
  /** Stands in a line of cells, so an arrow has to reach it from above or below. */
  inStrip: boolean;
  pointer?: Cell['pointer'];
  faulty?: boolean;
}

export type LabelStyle = 'name' | 'title' | 'note';

export interface Label extends Rectangle {
  text: string;
  style: LabelStyle;
}

/** A border around boxes, which arrows may cross. */
export interface Outline extends Rectangle {
  kind: 'frame' | 'running-frame' | 'block' | 'leaked' | 'row';
}

export interface Figure {
  boxes: Box[];
  labels: Label[];
  outlines: Outline[];
}

export interface Link {
  from: Box;
  to: Box;
  kind: 'pointer' | 'dangling' | 'to-freed' | 'fault';
  start: Point;
}

export interface Arrow extends Link {
  points: Point[];
}

export interface Scene extends Figure {
  arrows: Arrow[];
  width: number;
  height: number;
}

export function snap(length: number): number {
  return Math.ceil(length / UNIT) * UNIT;
}

export function partsOf({ boxes, labels, outlines }: Figure): Rectangle[] {
  return [...boxes, ...labels, ...outlines];
}

export function move(figure: Figure, right: number, down: number): void {
  for (const part of partsOf(figure)) {
    part.x += right;
    part.y += down;
  }
}

export function merge(figures: Figure[]): Figure {
  return {
    boxes: figures.flatMap(({ boxes }) => boxes),
    labels: figures.flatMap(({ labels }) => labels),
    outlines: figures.flatMap(({ outlines }) => outlines),
  };
}

export function bounds(parts: Rectangle[]): Rectangle {
  if (parts.length === 0) {
    return { x: 0, y: 0, width: 0, height: 0 };
  }
  const x = Math.min(...parts.map((part) => part.x));
  const y = Math.min(...parts.map((part) => part.y));
  const right = Math.max(...parts.map((part) => part.x + part.width));
  const bottom = Math.max(...parts.map((part) => part.y + part.height));
  return { x, y, width: right - x, height: bottom - y };
}

/** The grid lines just right of and below a figure. */
export function corner(figure: Figure): Point {
  const { x, y, width, height } = bounds(partsOf(figure));
  return { x: snap(x + width), y: snap(y + height) };
}

export function grow({ x, y, width, height }: Rectangle, by: number): Rectangle {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

export function isGhost({ mark }: Box): boolean {
  return mark === 'end' || mark === 'outside';
}
