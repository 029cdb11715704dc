// The hooks and gdb's scripts pass a place around as one number, which says both file and line.
import type { FileSet, Place } from '../../common/files.ts';

/** More than a #line directive can name. */
export const LINES_PER_FILE = 2 ** 32;

export function placeNumber(sources: FileSet, { file, line }: Place): number {
  return Object.keys(sources).indexOf(file) * LINES_PER_FILE + line;
}

/** The number comes from a program's memory, so it can be anything. */
export function placeOfNumber(sources: FileSet, number: number): Place {
  const files = Object.keys(sources);
  const file = files[Math.floor(number / LINES_PER_FILE)] ?? files[0] ?? '';
  return { file, line: number % LINES_PER_FILE };
}
