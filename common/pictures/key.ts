// The key explains only the marks that the picture uses.
import { MARGIN } from './layout.ts';
import { paintBox } from './paint-box.ts';
import { paintArrow, paintOutline } from './paint-scene.ts';
import type { Pen } from './pen.ts';
import type { Arrow, Mark, Outline, Rectangle, Scene } from './scene.ts';
import { SMALL, textWidth } from './text.ts';

export const SAMPLE = { width: 46, height: 20 };
const LINE = 28;

const MARKS: [Mark, string, string][] = [
  ['null', 'NULL', 'points at nothing'],
  ['unset', '?', 'never set'],
  ['wild', 'wild', 'points at no known memory'],
  ['not-drawn', '-> …', 'its target is not drawn'],
  ['freed', '', 'no longer yours to use'],
  ['ended', 'gone', 'a local that no longer exists'],
  ['unknown', '', 'type not known'],
  ['end', 'end', 'one past the end: do not read or write'],
  ['outside', '', 'not part of the block'],
];

const ARROWS: [Arrow['kind'], string][] = [
  ['pointer', 'points at'],
  ['to-freed', 'points at memory that was given back'],
  ['dangling', 'dangling'],
  ['fault', 'what went wrong'],
];

const OUTLINES: [Outline['kind'], string][] = [
  ['row', 'pointed at as a whole'],
  ['leaked', 'leaked: can no longer be freed'],
];

interface Entry {
  meaning: string;
  sample: (area: Rectangle) => string;
}

/** What a part of the picture draws, and how far down that reaches. */
export interface Band {
  shapes: string[];
  height: number;
}

export function entriesFor(pen: Pen, { boxes, arrows, outlines }: Scene): Entry[] {
  const blank = { block: '', offset: 0, size: 0, label: '', labelWidth: 0, inStrip: false };
  return [
    ...ARROWS.filter(([kind]) => arrows.some((arrow) => arrow.kind === kind)).map(
      ([kind, meaning]): Entry => ({
        meaning,
        sample: ({ x, y, width, height }) =>
          paintArrow(pen, kind, [
            { x: x + 4, y: y + height / 2 },
            { x: x + width, y: y + height / 2 },
          ]),
      }),
    ),
    ...MARKS.filter(([mark]) => boxes.some((box) => box.mark === mark)).map(
      ([mark, text, meaning]): Entry => ({
        meaning,
        sample: (area) => paintBox(pen, { ...blank, ...area, mark, text }),
      }),
    ),
    ...OUTLINES.filter(([kind]) => outlines.some((outline) => outline.kind === kind)).map(
      ([kind, meaning]): Entry => ({
        meaning,
        sample: (area) => paintOutline(pen, { ...area, kind }),
      }),
    ),
  ];
}

export function paintKey(pen: Pen, scene: Scene, top: number, width: number): Band {
  const entries = entriesFor(pen, scene);
  if (entries.length === 0) {
    return { shapes: [], height: 0 };
  }
  const shapes = [pen.path(`M${MARGIN} ${top}H${width - MARGIN}`, { stroke: 'hatch' })];
  let x = MARGIN;
  let y = top + 10;
  for (const { meaning, sample } of entries) {
    const length = SAMPLE.width + 8 + textWidth(meaning, SMALL);
    if (x + length > width - MARGIN) {
      x = MARGIN;
      y += LINE;
    }
    const at = { x: x + SAMPLE.width + 8, y: y + SAMPLE.height / 2 };
    shapes.push(
      sample({ x, y, ...SAMPLE }),
      pen.text(at, meaning, { colour: 'muted', size: SMALL }),
    );
    x += length + 20;
  }
  return { shapes, height: y + LINE + 4 - top };
}
