// Each mark has a shape and a word of its own. Colour only adds to them.
import type { Colour } from './palette.ts';
import type { Ink, Pen } from './pen.ts';
import { DOT_ROOM } from './rows.ts';
import { grow, type Box, type Mark, type Rectangle } from './scene.ts';
import { LARGE, SMALL, textWidth } from './text.ts';

interface Look extends Ink {
  colour?: Colour;
  texture?: 'hatched' | 'crossed' | 'slashed';
  radius?: number;
}

const LOOKS: Partial<Record<Mark, Look>> = {
  null: { texture: 'slashed' },
  unset: { texture: 'hatched' },
  dangling: { colour: 'warning' },
  'to-freed': { colour: 'warning' },
  wild: { colour: 'warning', stroke: 'warning', thickness: 2, dashes: '8 3 2 3' },
  omitted: { colour: 'muted', fill: 'panel' },
  unknown: { colour: 'muted', fill: 'tab' },
  freed: { colour: 'warning', stroke: 'warning', texture: 'crossed' },
  ended: { colour: 'warning', stroke: 'warning', thickness: 2, dashes: '2 4', radius: 12 },
  end: { colour: 'muted', fill: 'page', dashes: '4 3' },
  outside: { colour: 'warning', fill: 'page', stroke: 'warning', dashes: '4 3' },
  badge: { colour: 'page', fill: 'danger', stroke: 'danger', radius: 6 },
};

const FAULTY: Look = { colour: 'danger', fill: 'dangerTint', stroke: 'danger', thickness: 3 };

function hatching({ x, y, width, height }: Rectangle, isMirrored: boolean): string {
  const across = (distance: number): number => x + (isMirrored ? width - distance : distance);
  let lines = '';
  for (let reach = 8; reach < width + height; reach += 8) {
    const [low, high] = [Math.max(0, reach - height), Math.min(width, reach)];
    lines += `M${across(low)} ${y + reach - low}L${across(high)} ${y + reach - high}`;
  }
  return lines;
}

function textureOf(area: Rectangle, texture: Look['texture']): string {
  if (texture === 'slashed') {
    return `M${area.x} ${area.y + area.height}l${area.width} ${-area.height}`;
  }
  return hatching(area, false) + (texture === 'crossed' ? hatching(area, true) : '');
}

export function paintBox(pen: Pen, box: Box): string {
  const look: Look = { ...LOOKS[box.mark], ...(box.faulty ? FAULTY : {}) };
  const { fill = 'cell', stroke = 'border', thickness, dashes, radius } = look;
  const labelHeight = box.inStrip ? 14 : 0;
  const face = {
    x: box.x + box.labelWidth,
    y: box.y + labelHeight,
    width: box.width - box.labelWidth,
    height: box.height - labelHeight,
  };
  const room = face.width - (box.pointer?.target && box.mark !== 'not-drawn' ? DOT_ROOM : 0);
  const centre = { x: face.x + room / 2, y: face.y + face.height / 2 };
  const shapes = [pen.rectangle(box, { fill }, radius)];
  if (box.labelWidth > 0 && dashes === undefined) {
    shapes.push(pen.rectangle({ ...box, width: box.labelWidth }, { fill: 'tab' }));
  }
  if (look.texture) {
    const width = textWidth(box.text, LARGE);
    const plate = grow({ x: centre.x - width / 2, y: centre.y - 5, width, height: 10 }, 2);
    const lines = look.texture === 'slashed' ? 'border' : 'hatch';
    shapes.push(pen.path(textureOf(face, look.texture), { stroke: lines }));
    shapes.push(width > 0 ? pen.rectangle(plate, { fill }) : '');
  }
  const labelPlace = box.inStrip ? { x: centre.x, y: box.y + 8 } : { x: box.x + 4, y: centre.y };
  const isBold = box.faulty === true || box.mark === 'badge';
  return [
    ...shapes,
    pen.rectangle(box, { stroke, thickness, dashes }, radius),
    pen.text(labelPlace, box.label, {
      colour: box.faulty ? 'ink' : 'muted',
      size: SMALL,
      isCentred: box.inStrip,
      isBold,
    }),
    pen.text(centre, box.text, { colour: look.colour, isCentred: true, isBold }),
  ].join('');
}
