// An exercise's files are stored and sent as text. One that is not text goes in base64, and says so
// by its name: files/photo.bmp is kept as files/photo.bmp.base64.
import { isUtf8 } from 'node:buffer';
import type { FileSet } from '../../common/files.ts';

const ENCODED = '.base64';

export function isText(bytes: Buffer): boolean {
  return isUtf8(bytes) && !bytes.includes(0);
}

/** The name and the text under which to keep these exact bytes. */
export function storedForm(path: string, bytes: Buffer): [path: string, text: string] {
  return isText(bytes) && !path.endsWith(ENCODED)
    ? [path, bytes.toString()]
    : [path + ENCODED, bytes.toString('base64')];
}

/** The other way. */
export function realForm(path: string, text: string): [path: string, bytes: Buffer] {
  return path.endsWith(ENCODED)
    ? [path.slice(0, -ENCODED.length), Buffer.from(text, 'base64')]
    : [path, Buffer.from(text)];
}

/** The files in a folder of the exercise, by their paths within it. */
export function filesIn<Content>(files: FileSet<Content>, folder: string): FileSet<Content> {
  return Object.fromEntries(
    Object.entries(files)
      .filter(([path]) => path.startsWith(`${folder}/`))
      .map(([path, content]) => [path.slice(folder.length + 1), content]),
  );
}
