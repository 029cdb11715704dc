// The only place that writes markup. It uses no ids, so any number of pictures can share a page.
import { PALETTES, type Colour, type Theme } from './palette.ts';
import type { Point, Rectangle } from './scene.ts';
import { LARGE, printable } from './text.ts';

export interface Ink {
  fill?: Colour;
  stroke?: Colour;
  thickness?: number;
  dashes?: string;
}

export interface Lettering {
  colour?: Colour;
  size?: number;
  isBold?: boolean;
  isCentred?: boolean;
}

export interface Pen {
  rectangle(area: Rectangle, ink: Ink, radius?: number): string;
  path(outline: string, ink: Ink): string;
  /** `at` is half way up the letters. */
  text(at: Point, text: string, lettering?: Lettering): string;
}

export function escapeText(text: string): string {
  return printable(text).replaceAll(/[&<>"']/g, (letter) => `&#${letter.charCodeAt(0)};`);
}

export function element(
  name: string,
  attributes: Record<string, string | number | undefined>,
  content = '',
): string {
  const written = Object.entries(attributes)
    .flatMap(([key, value]) => (value === undefined ? [] : ` ${key}="${escapeText(`${value}`)}"`))
    .join('');
  return content === '' ? `<${name}${written}/>` : `<${name}${written}>${content}</${name}>`;
}

export function penFor(theme: Theme): Pen {
  const palette = PALETTES[theme === 'dark' ? 'dark' : 'light'];
  // Colours are attributes, so the picture survives a page whose policy forbids inline styles.
  const paint = ({ fill, stroke, thickness, dashes }: Ink): Parameters<typeof element>[1] => ({
    fill: fill ? palette[fill] : 'none',
    stroke: stroke && palette[stroke],
    'stroke-width': thickness,
    'stroke-dasharray': dashes,
    class:
      theme === 'auto'
        ? [fill && `pl-fill-${fill}`, stroke && `pl-stroke-${stroke}`].filter(Boolean).join(' ')
        : undefined,
  });
  return {
    rectangle: ({ x, y, width, height }, ink, radius) =>
      element('rect', { x, y, width, height, rx: radius, ...paint(ink) }),
    path: (outline, ink) => element('path', { d: outline, ...paint(ink) }),
    text({ x, y }, text, { colour = 'ink', size = LARGE, isBold, isCentred } = {}) {
      const attributes = {
        x,
        y: Math.round(y + size * 0.35),
        'font-size': size,
        'font-weight': isBold ? 'bold' : undefined,
        'text-anchor': isCentred ? 'middle' : undefined,
        ...paint({ fill: colour }),
      };
      return text === '' ? '' : element('text', attributes, escapeText(text));
    },
  };
}
