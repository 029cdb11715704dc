import { paintBox } from './paint-box.ts';
import type { Ink, Pen } from './pen.ts';
import { grow, type Arrow, type Label, type Outline, type Point, type Scene } from './scene.ts';
import { LARGE, SMALL } from './text.ts';

const ARROW_INKS: Record<Arrow['kind'], Ink> = {
  pointer: { stroke: 'arrow', thickness: 1.6 },
  'to-freed': { stroke: 'warning', thickness: 1.8, dashes: '7 4' },
  dangling: { stroke: 'warning', thickness: 2, dashes: '2 3' },
  fault: { stroke: 'danger', thickness: 3.5 },
};

const OUTLINE_INKS: Record<Outline['kind'], Ink> = {
  frame: { fill: 'panel', stroke: 'hatch' },
  'running-frame': { fill: 'panel', stroke: 'ink', thickness: 1.6 },
  block: { fill: 'tab', stroke: 'border' },
  leaked: { fill: 'dangerTint', stroke: 'danger', thickness: 2 },
  row: { stroke: 'arrow', thickness: 3 },
};

function towards(from: Point, to: Point, distance: number): Point {
  return {
    x: from.x + Math.sign(to.x - from.x) * distance,
    y: from.y + Math.sign(to.y - from.y) * distance,
  };
}

function written({ x, y }: Point): string {
  return `${x} ${y}`;
}

export function paintArrow(pen: Pen, kind: Arrow['kind'], points: Point[]): string {
  const [start, tip, beforeTip] = [points[0], points.at(-1), points.at(-2)];
  if (!start || !tip || !beforeTip) {
    return '';
  }
  const ink = ARROW_INKS[kind];
  const [length, spread] = kind === 'fault' ? [11, 6.5] : [9, 4];
  const neck = towards(tip, beforeTip, length);
  // Rounded corners tell a turn from a crossing.
  const turns = points.slice(1, -1).map((point, index) => {
    const entry = towards(point, points[index] ?? point, 3);
    const exit = towards(point, points[index + 2] ?? point, 3);
    return `L${written(entry)}Q${written(point)} ${written(exit)}`;
  });
  const [wide, tall] = neck.y === tip.y ? [0, spread] : [spread, 0];
  const barbs = [1, -1].map((side) => ({ x: neck.x + side * wide, y: neck.y + side * tall }));
  const dot = { ...start, width: 0, height: 0 };
  return [
    pen.path(`M${written(start)}${turns.join('')}L${written(neck)}`, ink),
    pen.path(`M${[tip, ...barbs].map(written).join('L')}Z`, { fill: ink.stroke }),
    pen.rectangle(grow(dot, 3.5), { fill: ink.stroke }, 3.5),
  ].join('');
}

export function paintOutline(pen: Pen, outline: Outline): string {
  const ink = OUTLINE_INKS[outline.kind];
  if (outline.kind === 'leaked') {
    const inner = pen.rectangle(grow(outline, -2), { stroke: 'danger' });
    return pen.rectangle(grow(outline, 1), ink) + inner;
  }
  return pen.rectangle(outline, ink, outline.kind.endsWith('frame') ? 6 : 2);
}

function paintLabel(pen: Pen, { x, y, height, text, style }: Label): string {
  return pen.text({ x, y: y + height / 2 }, text, {
    colour: style === 'note' ? 'muted' : 'ink',
    size: style === 'name' ? LARGE : SMALL,
    isBold: style === 'title',
  });
}

export function paintScene(pen: Pen, { boxes, labels, outlines, arrows }: Scene): string[] {
  const behind = outlines.filter(({ kind }) => kind !== 'row');
  const inFront = outlines.filter(({ kind }) => kind === 'row');
  return [
    ...behind.map((outline) => paintOutline(pen, outline)),
    ...boxes.filter(({ faulty }) => !faulty).map((box) => paintBox(pen, box)),
    ...inFront.map((outline) => paintOutline(pen, outline)),
    ...boxes.filter(({ faulty }) => faulty).map((box) => paintBox(pen, box)),
    ...labels.map((label) => paintLabel(pen, label)),
    ...arrows.toReversed().map(({ kind, points }) => paintArrow(pen, kind, points)),
  ];
}
