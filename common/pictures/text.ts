// All text is monospaced, so that it can be measured without a font.
import { LONE_SOURCE, placeInWords } from '../files.ts';
import type { Label, LabelStyle } from './scene.ts';

export const LARGE = 13;
export const SMALL = 11;
export const LINE_HEIGHT = 14;

const ADVANCE = 0.61;
const NARROW = /[ -~…·×]/;
// What XML forbids, and what would steer a terminal or reorder the text around it.
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{Noncharacter_Code_Point}]/gu;

export function printable(text: string): string {
  return text.replaceAll('\t', ' ').replaceAll(UNPRINTABLE, '\uFFFD');
}

function columnsOf(text: string): number {
  return Array.from(text).reduce((sum, letter) => sum + (NARROW.test(letter) ? 1 : 2), 0);
}

export function textWidth(text: string, size: number): number {
  return Math.ceil(columnsOf(text) * size * ADVANCE);
}

export function columnsIn(width: number, size: number): number {
  return Math.floor(width / (size * ADVANCE));
}

export function shorten(text: string, columns: number): string {
  const letters = Array.from(printable(text.slice(0, 2 * columns + 2)));
  if (columnsOf(letters.join('')) <= columns) {
    return letters.join('');
  }
  let used = 0;
  return `${letters.filter((letter) => (used += columnsOf(letter)) < columns).join('')}…`;
}

/** The stars and brackets at the end of a type matter more than the name before them. */
export function shortenType(type: string, columns: number): string {
  const start = type.search(/[*([]/);
  const ending = start < 0 ? '' : shorten(type.slice(start), columns - 6);
  return shorten(start < 0 ? type : type.slice(0, start), columns - columnsOf(ending)) + ending;
}

export function wrap(text: string, columns: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ').map((whole) => shorten(whole, columns))) {
    const last = lines.at(-1);
    if (last !== undefined && columnsOf(`${last} ${word}`) <= columns) {
      lines[lines.length - 1] = `${last} ${word}`;
    } else {
      lines.push(word);
    }
  }
  return lines;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function labelAt(x: number, y: number, text: string, style: LabelStyle): Label {
  const width = textWidth(text, style === 'name' ? LARGE : SMALL);
  return { x, y, width, height: LINE_HEIGHT, text, style };
}

export function lineText(line: number, file = LONE_SOURCE): string {
  return placeInWords({ file: shorten(file, 20), line });
}
