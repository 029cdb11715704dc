// One step of a trace as a picture. Nothing here needs Node, so a web page can bundle it.
import { placeFrom, textAt, type FileSet } from '../files.ts';
import type { Step } from '../trace.ts';
import { paintCaption } from './caption.ts';
import { describeStep, headline } from './describe.ts';
import { entriesFor, paintKey, SAMPLE } from './key.ts';
import { layOut } from './layout.ts';
import { paintScene } from './paint-scene.ts';
import { darkModeRules, type Theme } from './palette.ts';
import { element, escapeText, penFor } from './pen.ts';
import { bounds, grow, type Rectangle, type Scene } from './scene.ts';

export { describeStep };

const NARROWEST = 560;
const FONTS = 'ui-monospace, Menlo, Consolas, DejaVu Sans Mono, Liberation Mono, monospace';

export interface PictureOptions {
  /** The program, so that the step's line of code can be shown. */
  sources?: FileSet;
  theme?: Theme;
}

function svgOf({ x, y, width, height }: Rectangle, theme: Theme, parts: string[]): string {
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    role: 'img',
    class: `pointerlab-picture pointerlab-${theme}`,
    width,
    height,
    viewBox: `${x} ${y} ${width} ${height}`,
    'font-family': FONTS,
  };
  return `${element('svg', attributes, `\n${parts.join('\n')}\n`)}\n`;
}

/** A standalone SVG, which carries its own background and text alternative. */
export function drawStep(step: Step, options: PictureOptions = {}): string {
  const { sources = {}, theme = 'auto' } = options;
  const pen = penFor(theme);
  const scene = layOut(step);
  const width = Math.max(scene.width, NARROWEST);
  const code = textAt(sources, placeFrom(step))?.trim() ?? '';
  const caption = paintCaption(pen, step, code, width);
  const key = paintKey(pen, scene, caption.height + scene.height, width);
  const height = caption.height + scene.height + key.height;
  const memory = paintScene(pen, scene).join('\n');
  const parts = [
    element('title', {}, escapeText(`Memory picture. ${headline(step)}.`)),
    element('desc', {}, describeStep(step).split('\n').map(escapeText).join('\n')),
    ...(theme === 'auto' ? [element('style', {}, darkModeRules())] : []),
    pen.rectangle({ x: 0, y: 0, width, height }, { fill: 'page' }),
    ...caption.shapes,
    element('g', { transform: `translate(0 ${caption.height})` }, memory),
    ...key.shapes,
  ];
  return svgOf({ x: 0, y: 0, width, height }, theme, parts);
}

/** A picture in parts, for a page that fits each to its room and wraps the words itself. */
export interface Drawing {
  /** The boxes and arrows alone. */
  svg: string;
  width: number;
  height: number;
  /** Where it shows what went wrong, if anything did. */
  fault: Rectangle | undefined;
  key: { svg: string; meaning: string }[];
}

function faultIn({ boxes, outlines }: Scene): Rectangle | undefined {
  const blamed = boxes.filter(({ faulty, mark }) => faulty === true || mark === 'badge');
  return blamed.length > 0 ? bounds(blamed) : outlines.find(({ kind }) => kind === 'leaked');
}

export function drawParts(step: Step, theme: Exclude<Theme, 'auto'>): Drawing {
  const pen = penFor(theme);
  const scene = layOut(step);
  const { width, height } = scene;
  const area = { x: 0, y: 0, ...SAMPLE };
  return {
    svg: svgOf({ x: 0, y: 0, width, height }, theme, paintScene(pen, scene)),
    width,
    height,
    fault: faultIn(scene),
    key: entriesFor(pen, scene).map(({ meaning, sample }) => ({
      svg: svgOf(grow(area, 2), theme, [sample(area)]),
      meaning,
    })),
  };
}
