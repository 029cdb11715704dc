import { readFileSync, statSync } from 'node:fs';
import { decodeText, NotText } from '../../common/text-file.ts';

const LARGEST_MIB = 64;

/** Unlike an ImportError's, its message names the file. */
export class UnreadableSource extends Error {}

export function sourceText(name: string, bytes: Buffer): string {
  try {
    return decodeText(bytes);
  } catch (error) {
    throw error instanceof NotText ? new UnreadableSource(`${name} ${error.message}.`) : error;
  }
}

/** The text of a file that is to be imported. */
export function readSourceFile(path: string): string {
  const stats = statSync(path);
  if (!stats.isFile()) {
    throw new Error(`${path} is not an ordinary file.`);
  }
  if (stats.size > LARGEST_MIB * 1024 * 1024) {
    throw new Error(`${path} is larger than ${LARGEST_MIB} MiB. Export it in parts.`);
  }
  return sourceText(path, readFileSync(path));
}
