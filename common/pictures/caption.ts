import type { Step } from '../trace.ts';
import { headline } from './describe.ts';
import type { Band } from './key.ts';
import { MARGIN } from './layout.ts';
import type { Pen } from './pen.ts';
import { columnsIn, LARGE, shorten, wrap } from './text.ts';

const LINE = 18;
const PADDING = 10;

/** Says which moment this is, then shows its line of code and what went wrong. */
export function paintCaption(pen: Pen, step: Step, code: string, width: number): Band {
  const area = { x: MARGIN, width: width - 2 * MARGIN };
  const columns = columnsIn(area.width - 2 * PADDING, LARGE);
  const shapes = [pen.text({ x: MARGIN, y: 20 }, headline(step), { isBold: true })];
  let y = 34;
  if (code !== '') {
    shapes.push(
      pen.rectangle({ ...area, y, height: 28 }, { fill: 'panel' }, 4),
      pen.text({ x: MARGIN + PADDING, y: y + 14 }, shorten(code, columns)),
    );
    y += 34;
  }
  if (step.fault) {
    const lines = wrap(shorten(step.fault.message, 400).replaceAll('`', ''), columns);
    const height = lines.length * LINE + 12;
    const ink = { fill: 'dangerTint', stroke: 'danger', thickness: 2 } as const;
    shapes.push(
      pen.rectangle({ ...area, y, height }, ink, 4),
      ...lines.map((line, index) =>
        pen.text({ x: MARGIN + PADDING, y: y + 15 + index * LINE }, line),
      ),
    );
    y += height + 4;
  }
  return { shapes, height: y };
}
