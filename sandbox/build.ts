// What an exercise adds to the student's files when they are compiled.
import { mapFiles, type FileSet } from '../common/files.ts';

export const EXERCISE_HEADER = 'exercise.h';
/** The file that a case's own code seems to be in. No answer can have this name. */
export const TEST_CODE = 'the test';

export const STANDARDS = ['c89', 'c99', 'c11', 'c17', 'gnu89', 'gnu99', 'gnu11', 'gnu17'] as const;

export interface Build {
  /** Headers, and C files that are compiled and linked with the student's. */
  provided: FileSet;
  /** Each has a closed list of values, so no flag of an author's own reaches gcc. */
  options: { standard: (typeof STANDARDS)[number] };
}

export function buildWith(header?: string | null): Build {
  const provided: FileSet = typeof header === 'string' ? { [EXERCISE_HEADER]: header } : {};
  return { provided, options: { standard: 'gnu17' } };
}

export interface Ingredients {
  /** To put beside the sources. */
  files: FileSet;
  flags: string[];
  /**
   * More flags, which include the exercise's header whether a student does or not, so that a
   * function with the wrong parameters is a compile error and not a mystery.
   */
  includes: string[];
}

export function ingredientsOf({ provided, options }: Build): Ingredients {
  const header = provided[EXERCISE_HEADER];
  const forced: FileSet = header === undefined ? {} : { [EXERCISE_HEADER]: header };
  return {
    // At the end, to leave its lines as they are. A #line would turn off a warning of gcc's.
    files: { ...provided, ...mapFiles(forced, (text) => `${text}\n\n#pragma once\n`) },
    // A course's library is often included as <name.h>. No file here can hide a system header.
    flags: [`-std=${options.standard}`, '-idirafter', '.'],
    includes: Object.keys(forced).flatMap((name) => ['-include', name]),
  };
}
