import type { Place } from '../../../common/files.ts';
import type { Print } from '../../../sandbox/run/prints.ts';
import type { Difference } from './difference.ts';

/** Of the cases that printed the wrong thing, the one that tells the most. */
export interface WrongOutput {
  /** That case, and then the other visible ones that differ in the same way. */
  cases: [string, ...string[]];
  /** Then no text of the case may be shown, and the expected text must not choose the line. */
  isHidden: boolean;
  /** If it is a file that is wrong. Nothing is then known of the lines that wrote it. */
  file?: string | undefined;
  expected: string;
  /** As it was compared, so without the prompts that the exercise ignores. */
  actual: string;
  /** Their output is the start of `actual`, and nearly always all of it. */
  prints: Print[];
  /** Ignored prompts included. Undefined unless the line of every print is known. */
  linesThatPrinted: Place[] | undefined;
  /** `expected` is a regular expression. */
  isPattern: boolean;
  ignoresPrompts: boolean;
  wroteToStderr: boolean;
  difference: Difference;
}
