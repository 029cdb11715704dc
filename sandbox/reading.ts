// How one run got on with its input. supervisor/harness/sanitized/reads.c watches the reads.
import type { Place } from '../common/files.ts';

const PROBLEMS = [
  // Standard input never had anything in it.
  'empty',
  'ended',
  // The text is not what the format asks for.
  'mismatch',
  // The stream is not open for reading.
  'unreadable',
  // It got the newline at which a scanf had stopped.
  'newline',
  'byte-255',
  'unopened',
] as const;

/** A call that did not get what it asked for. That is no fault in itself. */
export interface Misread {
  place: Place;
  /** The call is a scanf or one of its kin. */
  isScan: boolean;
  problem: (typeof PROBLEMS)[number];
  /** What stood next in the input, or the name of a file that does not exist. May be empty. */
  text: string;
  /** How many of a scanf's targets it did fill. */
  filled: number;
  /** How often the same call had worked before. */
  successes: number;
  /** It went on being called, and on failing. */
  isRepeated: boolean;
}

export interface Reading {
  /** In the order in which they first happened. */
  misreads: Misread[];
  /** Never true of a hidden case. */
  isInputEmpty: boolean;
  /** How many arguments followed the program's name. */
  argumentCount: number;
}

/** Its place is the compiler's `file:line`, which may not be the student's. */
export type RecordedMisread = Omit<Misread, 'place'> & { place: string };

export function parseMisread(fields: string[]): RecordedMisread[] {
  const [place = '', named, text = '', filled, successes, repeated, scan] = fields;
  return PROBLEMS.filter((problem) => problem === named).map((problem) => ({
    place,
    isScan: scan === 'scan',
    problem,
    text,
    filled: Number(filled) || 0,
    successes: Number(successes) || 0,
    isRepeated: repeated === 'repeated',
  }));
}
