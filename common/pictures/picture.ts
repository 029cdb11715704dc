// One step of a trace as a picture. Nothing here needs Node, so a web page can bundle it.
import { placeFrom, textAt, type FileSet } from '../files.ts';
import type { Step } from '../trace.ts';
import { paintCaption } from './caption.ts';
import { describeStep, headline } from './describe.ts';
import { paintKey } from './key.ts';
import { layOut } from './layout.ts';
import { paintScene } from './paint-scene.ts';
import { darkModeRules, type Theme } from './palette.ts';
import { element, escapeText, penFor } from './pen.ts';

export { describeStep };

const NARROWEST = 560;
const FONTS = 'ui-monospace, Menlo, Consolas, DejaVu Sans Mono, Liberation Mono, monospace';

export interface PictureOptions {
  /** The program, so that the step's line of code can be shown. */
  sources?: FileSet;
  theme?: Theme;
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
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    role: 'img',
    class: `pointerlab-picture pointerlab-${theme}`,
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': FONTS,
  };
  return `${element('svg', attributes, `\n${parts.join('\n')}\n`)}\n`;
}
