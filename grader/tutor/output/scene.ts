import type { Place } from '../../../common/files.ts';
import { samePlace } from '../../../sandbox/finding.ts';
import { shapeOf, squeezed } from './atoms.ts';
import type { PrintCall } from './formats.ts';
import type { OutputKind } from './kinds.ts';
import { holdersOf, printerAt, type Printer, type Source } from './printer.ts';
import type { WrongOutput } from './wrong-output.ts';

/** A wrong output, with what the run and the source show of it. */
export interface Scene extends WrongOutput {
  printers: Printer[];
  calls: PrintCall[];
  /** Of the first wrong character. */
  printer: Printer | undefined;
  source: Source | undefined;
}

/** With only a title, it is a symptom that many mistakes share, and so no misconception. */
export type Verdict = ({ id: OutputKind } | { title: string }) & {
  at: Place | undefined;
  /** The difference stands in the line's own text, so no mistake elsewhere can account for it. */
  isCause?: boolean;
  /** Its lines are joined. */
  words: string;
};

/** Is the first wrong character written in the source, and not the result of some value? */
export function isOwnText({ source }: Scene): boolean {
  return source?.stretch !== undefined && !source.stretch.value;
}

/** What is expected from the point where a print began, which may be before the difference. */
export function expectedFrom({ expected, actual, difference }: Scene, { start }: Printer): string {
  let offset = difference.wantedAt;
  let left = squeezed(actual.slice(start, difference.givenAt)).length;
  while (left > 0 && offset > 0) {
    offset -= 1;
    left -= squeezed(expected.charAt(offset)).length;
  }
  return expected.slice(offset);
}

/** The prints that hold a part of the expected output. A hidden text must not choose among them. */
export function holdersIn({ calls, isHidden, isPattern }: Scene, expected: string): PrintCall[] {
  return isHidden || isPattern ? [] : holdersOf(calls, expected);
}

/** The last print of more than spacing before the difference. */
export function printerBefore({ printers, actual, difference }: Scene): Printer | undefined {
  return printerAt(printers, actual.slice(0, difference.givenAt).trimEnd().length - 1);
}

/** Did its line print the like more than once, as in a loop or a recursion? */
export function isRepeated({ printers }: Scene, printer: Printer): boolean {
  const { place, text } = printer;
  const shape = shapeOf(text);
  return (
    place !== undefined &&
    printers.some(
      (one) => one !== printer && samePlace(one.place, place) && shapeOf(one.text) === shape,
    )
  );
}
