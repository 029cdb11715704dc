import type { FileSet } from '../../common/files.ts';
import { decodeText, NotText } from '../../common/text-file.ts';

export const LARGEST_SOURCE_BYTES = 256 * 1024;

export type ReadSource = { text: string } | { problem: string };

/** The text of a file that should be C source, or a sentence that says what it is instead. */
export function readSource(bytes: Uint8Array): ReadSource {
  let text: string;
  try {
    text = decodeText(bytes);
  } catch (error) {
    if (error instanceof NotText) {
      return { problem: `The file ${error.message}.` };
    }
    throw error;
  }
  if (bytes.length > LARGEST_SOURCE_BYTES) {
    return { problem: `The file is larger than ${LARGEST_SOURCE_BYTES / 1024} KiB.` };
  }
  if (text.trim() === '') {
    return { problem: 'The file is empty. Was it saved?' };
  }
  return { text: text.endsWith('\n') ? text : `${text}\n` };
}

/** The same for all of a program's files. The first that is not source stops it. */
export function readSources(
  files: FileSet<Uint8Array>,
): { sources: FileSet } | { problem: string } {
  const sources: FileSet = {};
  for (const [name, bytes] of Object.entries(files)) {
    const source = readSource(bytes);
    if ('problem' in source) {
      return Object.keys(files).length > 1 ? { problem: `${name}: ${source.problem}` } : source;
    }
    sources[name] = source.text;
  }
  return { sources };
}
