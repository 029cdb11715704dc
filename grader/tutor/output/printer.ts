// Joins a run's output to the source: who printed a character, and who holds a text but kept silent.
import type { Place } from '../../../common/files.ts';
import { samePlace } from '../../../sandbox/finding.ts';
import type { Print } from '../../../sandbox/run/prints.ts';
import { squeezed } from './difference.ts';
import { stretchesOf, type PrintCall, type Stretch } from './formats.ts';

/** One call as it ran. */
export interface Printer {
  place: Place | undefined;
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
  for (const { kind, text, place } of prints) {
    if (kind === 'output') {
      printers.push({ place, text, start, isBeforeInput: false, isAfterInput });
      last = text.trim() === '' ? last : printers.at(-1);
      start += text.length;
    } else if (last && (text !== '' || !isAfterInput)) {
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
function agreement({ parts }: PrintCall, expected: string): number {
  let [rest, agreed] = [squeezed(expected), 0];
  for (const part of parts) {
    if (part.value && !/[diufeg]$/.test(part.conversion ?? '')) {
      break;
    }
    const text = part.value ? /^-?\d+(\.\d+)?/.exec(rest)?.[0] : squeezed(part.text);
    if (text === undefined || !rest.startsWith(text)) {
      return 0;
    }
    rest = rest.slice(text.length);
    agreed += part.value ? 0 : text.length;
  }
  return agreed;
}

/** The calls whose own text is most like the start of `expected`. */
export function holdersOf(calls: PrintCall[], expected: string): PrintCall[] {
  const start = expected.slice(0, 400);
  const scores = calls.map((call) => agreement(call, start));
  const best = Math.max(...scores);
  return best < 2 ? [] : calls.filter((_, index) => scores[index] === best);
}
