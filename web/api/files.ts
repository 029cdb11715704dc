import type { FileSet } from '../../common/files.ts';

/** GraphQL carries files as a list. */
export function fileSetOf(files: { name: string; text: string }[]): FileSet {
  return Object.fromEntries(files.map(({ name, text }) => [name, text]));
}
