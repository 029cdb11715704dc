import { readFileSync, statSync } from 'node:fs';
import { decodeText, NotText } from '../../common/text-file.ts';

const LARGEST_MIB = 64;

/** The text of a file that is to be imported. */
export function readSourceFile(path: string): string {
  const stats = statSync(path);
  if (!stats.isFile()) {
    throw new Error(`${path} is not an ordinary file.`);
  }
  if (stats.size > LARGEST_MIB * 1024 * 1024) {
    throw new Error(`${path} is larger than ${LARGEST_MIB} MiB. Export it in parts.`);
  }
  try {
    return decodeText(readFileSync(path));
  } catch (error) {
    throw error instanceof NotText ? new Error(`${path} ${error.message}.`) : error;
  }
}
