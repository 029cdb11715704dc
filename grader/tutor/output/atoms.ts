// Cuts output into the pieces that a reader would point at.

/** A text, and a point in it. */
export interface Side {
  text: string;
  at: number;
  /** Where one print ends and another begins. `1` and then `2` are not the number 12. */
  breaks?: number[] | undefined;
}

export interface Span {
  text: string;
  start: number;
  end: number;
}

const ATOMS = /-?\d+(?:\.\d+)?(?:e[-+]\d+)?|[\p{L}\p{M}]+|[^ \t-\r]/giu;
const SPACE = /[ \t-\r]/;
const LONGEST_ATOM = 100;
/** How far from a difference anything is looked at. */
export const REACH = 4000;

/** Without what only spacing and letter case can change. */
export function squeezed(text: string): string {
  return text.replaceAll(/[ \t-\r]+/g, '').toLowerCase();
}

export function isNumber(text: string): boolean {
  return /^-?\d+(?:\.\d+)?(?:e[-+]\d+)?$/i.test(text);
}

export function moved(side: Side, by: number): Side {
  return { ...side, at: Math.max(0, side.at + by) };
}

/** Each number, word and other character from the point on, within reach. Spacing is none of them. */
export function atomsFrom({ text, at, breaks = [] }: Side): Span[] {
  const starts = [at, ...breaks.filter((offset) => offset > at && offset < at + REACH)];
  return starts.flatMap((start, index) =>
    [...text.slice(start, starts[index + 1] ?? at + REACH).matchAll(ATOMS)].map((match) => ({
      text: match[0],
      start: start + match.index,
      end: start + match.index + match[0].length,
    })),
  );
}

/** Empty at the end of the text. */
export function characterAt({ text, at }: Side): Span {
  const [character = ''] = text.slice(at, at + 2);
  return { text: character, start: at, end: at + character.length };
}

/** How many characters into an atom the point is. */
export function depthInAtom(side: Side): number {
  const atom = atomsFrom(moved(side, -LONGEST_ATOM)).find(({ end }) => end > side.at);
  return atom && atom.start < side.at ? side.at - atom.start : 0;
}

/** The spaces and newlines that the point is in or next to. */
export function gapAround({ text, at }: Side): Span {
  let [start, end] = [at, at];
  while (SPACE.test(text.charAt(start - 1))) {
    start -= 1;
  }
  while (SPACE.test(text.charAt(end))) {
    end += 1;
  }
  return { text: text.slice(start, end), start, end };
}

/** The same atoms, apart from letter case. */
export function alike(left: Span[], right: Span[]): boolean {
  return (
    left.length === right.length &&
    left.every(({ text }, index) => text.toLowerCase() === right[index]?.text.toLowerCase())
  );
}

/** The rest of the line on which a text goes on. */
export function lineFrom(text: string, offset: number): string {
  const [line = ''] = text
    .slice(offset, offset + REACH)
    .trimStart()
    .split(/[\r\n]/);
  return line.trimEnd();
}

/** Numbers are all of one shape, `0`, and words of another, `a`. */
export function shapeOf(text: string): string {
  return squeezed(text.replaceAll(/-?\d+(\.\d+)?/g, '0').replaceAll(/\p{L}+/gu, 'a'));
}

/** Is this just one more of what stands next to it: a number in a list, or a row of a table? */
export function isOneItem(text: string, span: Span): boolean {
  const before = text.slice(Math.max(0, span.start - REACH), span.start).split(/\n\s*/);
  const after = text.slice(span.end, span.end + REACH).split(/\n\s*/);
  const line = `${before.at(-1)}${span.text}${after[0]}`;
  const shape = shapeOf(span.text);
  if (shape === shapeOf(line)) {
    // A line of words alone is more often a message than an item.
    const isMessage = /^a+\W?$/.test(shape);
    return !isMessage && [before.at(-2), after[1]].some((one) => shapeOf(one ?? '') === shape);
  }
  if (/^[^0a]{0,2}0[^0a]{0,2}$/.test(shape)) {
    return /0[^0a]{0,2}0/.test(shapeOf(line));
  }
  // Such as one star of a row of stars.
  return /^[^0a.,;:!?]$/.test(shape) && squeezed(line).includes(span.text.repeat(2));
}
