// An exercise's files, as the page holds them. A binary one is in base64, and its name says so.
import type { FileSet } from '../../../common/files.ts';

export const MANIFEST = 'exercise.yaml';
const ENCODED = '.base64';
/** A request holds 4 MiB, and base64 takes a third more than the bytes. */
const LARGEST_FILE_MIB = 2;
const FIRST = [MANIFEST, 'statement.md', 'exercise.h', 'starter.c', 'solution.c'];

export const naturalOrder = new Intl.Collator('en', { numeric: true }).compare;

export function isBinary(path: string): boolean {
  return path.endsWith(ENCODED);
}

export function shownName(path: string): string {
  return isBinary(path) ? path.slice(0, -ENCODED.length) : path;
}

export function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

/** In the order in which an author thinks of them, with the folders last. */
export function pathsOf(files: FileSet): string[] {
  const rank = (path: string): number =>
    FIRST.includes(path) ? FIRST.indexOf(path) : FIRST.length + Number(path.includes('/'));
  return Object.keys(files).toSorted(
    (left, right) => rank(left) - rank(right) || naturalOrder(left, right),
  );
}

/** `rename` gives each file its new path, or none to delete it. */
export function moved(files: FileSet, rename: (path: string) => string | undefined): FileSet {
  return Object.fromEntries(
    Object.entries(files).flatMap(([path, text]) => {
      const next = rename(path);
      return next === undefined ? [] : [[next, text]];
    }),
  );
}

export function renamed(files: FileSet, from: string, to: string): FileSet {
  return moved(files, (path) => (path === from ? to + (isBinary(from) ? ENCODED : '') : path));
}

/** It replaces a file of the same name, whether that is text or not. */
export function withFile(files: FileSet, path: string, text: string | undefined): FileSet {
  const others = moved(files, (one) => (shownName(one) === shownName(path) ? undefined : one));
  return text === undefined ? others : { ...others, [path]: text };
}

export function pathProblem(files: FileSet, path: string): string | undefined {
  if (/(^|\/)(\.|\/|$)|\\/.test(path) || isBinary(path)) {
    return 'Give a name such as mistakes/too-far.c, with / after a folder, and no dot first.';
  }
  const isTaken = Object.keys(files).some(
    (one) => shownName(one).toLowerCase() === path.toLowerCase(),
  );
  return isTaken ? `There is already a file called ${path}.` : undefined;
}

/** The path and the text under which to keep a chosen file's exact bytes. */
export async function storedForm(path: string, file: File): Promise<[string, string]> {
  if (file.size > LARGEST_FILE_MIB * 1024 * 1024) {
    throw new Error(`${file.name} is larger than ${LARGEST_FILE_MIB} MiB.`);
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  if (!text.includes('\0') && !text.includes('\ufffd') && !isBinary(path)) {
    return [path, text];
  }
  return [path + ENCODED, btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))];
}
