import type { Place } from '../../../common/files.ts';
import type { PrintCall } from './formats.ts';
import type { OutputKind } from './kinds.ts';
import type { Printer, Source } from './printer.ts';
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
