// Joins a run's output to the source: who printed a character, and who holds a text but kept silent.
import type { Place } from '../../../common/files.ts';
import { samePlace } from '../../../sandbox/finding.ts';
import type { Print } from '../../../sandbox/run/prints.ts';
import { atomsFrom, squeezed } from './atoms.ts';
import { stretchesOf, type PrintCall, type Stretch } from './formats.ts';

/** One call as it ran. */
export interface Printer {
  place: Place | undefined;
  /** The line that called the function which `place` is in. */
  caller: Place | undefined;
  text: string;
  /** Where its text starts in the output. */
  start: number;
  /** A line of input was asked for before anything more than spacing was printed. */
  isBeforeInput: boolean;
  isAfterInput: boolean;
}

export function printersIn(prints: Print[]): Printer[] {
  const printers: Printer[] = [];
  let [start, isAfterInput] = [0, false];
  let last: Printer | undefined;
  for (const { kind, text, place, caller } of prints) {
    if (kind === 'output') {
      printers.push({ place, caller, text, start, isBeforeInput: false, isAfterInput });
      last = text.trim() === '' ? last : printers.at(-1);
      start += text.length;
    } else if (last) {
      last.isBeforeInput = true;
    }
    isAfterInput ||= kind === 'input';
  }
  return printers;
}

export function printerAt(printers: Printer[], offset: number): Printer | undefined {
  return printers.find(({ start, text }) => start <= offset && offset < start + text.length);
}

export interface Source extends PrintCall {
  /** The part of the call that printed the character. */
  stretch: Stretch | undefined;
}

/** The call in the source, if only one on the printer's line can have printed its text. */
export function sourceOf(
  calls: PrintCall[],
  { place, text, start }: Printer,
  offset: number,
): Source | undefined {
  const onLine = calls.filter(({ call }) => samePlace(call, place));
  const fitting = onLine.filter((one) => stretchesOf(one, text));
  const [only, other] = fitting.length > 0 ? fitting : onLine;
  const stretch = only && stretchesOf(only, text)?.find(({ end }) => offset - start < end);
  return only && !other ? { ...only, stretch } : undefined;
}

/** How much of the start of `expected` a call's own text accounts for. 0 if it cannot print that. */
function agreement({ parts }: PrintCall, expected: string, wordEnds: Set<number>): number {
  let [offset, agreed] = [0, 0];
  for (const part of parts) {
    if (part.value && !/[diufeg]$/.test(part.conversion ?? '')) {
      return agreed;
    }
    const text = part.value
      ? /^-?\d+(\.\d+)?/.exec(expected.slice(offset))?.[0]
      : squeezed(part.text);
    if (text === undefined || !expected.startsWith(text, offset)) {
      return 0;
    }
    offset += text.length;
    agreed += part.value ? 0 : text.length;
  }
  // "No" is not the start of "Nothing".
  return wordEnds.has(offset) ? agreed : 0;
}

/** The calls whose own text is most like the start of `expected`. */
export function holdersOf(calls: PrintCall[], expected: string): PrintCall[] {
  const atoms = atomsFrom({ text: expected, at: 0 }).map(({ text }) => squeezed(text));
  let length = 0;
  const wordEnds = new Set(atoms.map((atom) => (length += atom.length)));
  const start = atoms.join('');
  const scores = calls.map((call) => agreement(call, start, wordEnds));
  const best = Math.max(...scores);
  return best < 2 ? [] : calls.filter((_, index) => scores[index] === best);
}
