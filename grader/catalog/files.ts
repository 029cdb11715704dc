// Decides which of an author's files belong to an exercise, and reads them.
import type { FileSet } from '../../common/files.ts';
import { decodeText, NotText } from '../../common/text-file.ts';
import { CASE_PATH } from './case-files.ts';
import { realForm, storedForm } from './data-files.ts';
import { ExerciseError } from './exercise-error.ts';
import { CHECKER, parseExercise, type Exercise } from './exercise.ts';
import { usesChecker, type Manifest } from './manifest.ts';
import { mistakesOf } from './mistakes.ts';
import { MANIFEST, parseManifest } from './read-manifest.ts';
import { TESTS } from './unity-tests.ts';

/** Matched in lower case, since Windows does not care about the case of a name. */
const FIXED_NAMES =
  /^(exercise\.(yaml|h)|statement\.md|(starter|solution|driver)\.c|mistakes\/[^/]+\.c)$/;
const FOLDERS = /^(cases\/hidden|cases|provided|starter|solution|files|mistakes)\//i;
const CASE_ENDINGS = /(?<=^cases\/(hidden\/)?[^/]+)\.((in|out)$|(files|expected)\/)/i;
const SOURCES_IN_FOLDERS = /^(starter|solution|mistakes\/[^/]+)\/[^/]+\.[ch]$/;
const PROVIDED = /^provided\/[^/]+\.[ch]$/;

const MIB = 1024 * 1024;
const LARGEST_FILE_BYTES = 8 * MIB;
/** Of all the files that programs are given, or must write. */
const MOST_DATA_BYTES = 32 * MIB;
/** The time to read YAML can grow with the square of its size. */
const LARGEST_MANIFEST_BYTES = 64 * 1024;

/** Where an exercise's files come from. */
export interface Folder {
  paths: string[];
  sizeOf(path: string): number;
  read(path: string): Buffer;
  isLinked(path: string): boolean;
}

/** The parts that the format names are put in lower case. The author's own names are kept. */
function canonicalPath(path: string): string {
  const lower = path.toLowerCase();
  return FIXED_NAMES.test(lower) || lower === CHECKER || lower === TESTS
    ? lower
    : path
        .replace(FOLDERS, (folders) => folders.toLowerCase())
        .replace(CASE_ENDINGS, (ending) => ending.toLowerCase());
}

/** `data` is kept byte for byte. A `stream` is a case's input or output, which is text if it can be. */
type Role = 'text' | 'source' | 'stream' | 'data';

/** Some names count only if exercise.yaml calls for them, as an older folder may use them for notes. */
function roleOf(name: string, manifest: Manifest): Role | undefined {
  const [isOfCase, , , stream] = CASE_PATH.exec(name) ?? [];
  if (isOfCase !== undefined || name.startsWith('files/')) {
    return stream === undefined ? 'data' : 'stream';
  }
  const isSource =
    PROVIDED.test(name) ||
    (manifest.submit !== undefined && SOURCES_IN_FOLDERS.test(name)) ||
    (name === TESTS && manifest.kind === 'unity') ||
    (name === CHECKER && usesChecker(manifest));
  return FIXED_NAMES.test(name) ? 'text' : isSource ? 'source' : undefined;
}

function bytesOf(slug: string, folder: Folder, path: string, largest = LARGEST_FILE_BYTES): Buffer {
  if (folder.sizeOf(path) > largest) {
    const limit = largest < MIB ? `${largest / 1024} KiB` : `${largest / MIB} MiB`;
    throw new ExerciseError(slug, path, `this file is larger than ${limit}.`);
  }
  if (/[\p{Cc}\p{Cs}]/u.test(path)) {
    throw new ExerciseError(slug, path, 'the name of this file holds a control character.');
  }
  return folder.read(path);
}

function textOf(slug: string, path: string, bytes: Buffer): string {
  try {
    return decodeText(bytes);
  } catch (error) {
    throw error instanceof NotText
      ? new ExerciseError(slug, path, `this file ${error.message}.`)
      : error;
  }
}

/** A word processor's document in place of a case's input is a mistake. Other bytes are meant. */
function isBinaryStream(bytes: Buffer): boolean {
  try {
    // Small 16-bit numbers pass for UTF-16, but read as control characters.
    return bytes.includes(0) && /[^\P{Cc}\s]/u.test(decodeText(bytes));
  } catch (error) {
    return error instanceof NotText && !error.message.includes(' document');
  }
}

function readManifest(slug: string, folder: Folder): Manifest {
  const path = folder.paths.find((one) => canonicalPath(one) === MANIFEST);
  if (path === undefined) {
    throw new ExerciseError(slug, MANIFEST, 'this file is missing.');
  }
  return parseManifest(
    slug,
    textOf(slug, path, bytesOf(slug, folder, path, LARGEST_MANIFEST_BYTES)),
  );
}

/** Files that are no part of the format, such as an author's notes, are passed over. */
export function readExercise(slug: string, folder: Folder): Exercise {
  const manifest = readManifest(slug, folder);
  const files: FileSet = {};
  const names = new Set<string>();
  const ignored: string[] = [];
  let dataBytes = 0;
  for (const path of folder.paths.filter((one) => !/(^|\/)\./.test(one))) {
    const name = canonicalPath(path);
    const role = roleOf(name, manifest);
    if (names.has(name)) {
      throw new ExerciseError(slug, path, 'another file has a name that differs only in capitals.');
    }
    if (role === undefined) {
      // Passing over it would silently grade with fewer cases than the author wrote.
      if (/^cases\/.*\.(in|out)(\.txt)?$/i.test(name)) {
        throw new ExerciseError(
          slug,
          path,
          'case files are NAME.in and NAME.out, directly in cases/ or cases/hidden/.',
        );
      }
      ignored.push(path);
      continue;
    }
    // The first format followed links, so its files still may be.
    if ((role === 'data' || role === 'source') && folder.isLinked(path)) {
      throw new ExerciseError(slug, path, 'this is a link, or lies behind one. Put a copy here.');
    }
    const bytes = bytesOf(slug, folder, path);
    dataBytes += role === 'data' ? bytes.length : 0;
    if (dataBytes > MOST_DATA_BYTES) {
      throw new ExerciseError(
        slug,
        path,
        `with this, the data files pass ${MOST_DATA_BYTES / MIB} MiB.`,
      );
    }
    const isExact = role === 'data' || (role === 'stream' && isBinaryStream(bytes));
    const [storedAs, text] = isExact ? storedForm(name, bytes) : [name, textOf(slug, path, bytes)];
    names.add(name);
    files[storedAs] = text;
  }
  const exercise = parseExercise(slug, files, ignored.toSorted());
  // It throws if one is misnamed.
  mistakesOf(exercise);
  return exercise;
}

/** Here every file was sent on purpose, so one that is no part of the format is an error. */
export function exerciseFromTexts(slug: string, texts: FileSet): Exercise {
  const contents = new Map<string, Buffer>();
  for (const [sentAs, text] of Object.entries(texts)) {
    const [path, bytes] = realForm(sentAs, text);
    if (/(^|\/)(\.|\/|$)|\\/.test(path)) {
      throw new ExerciseError(slug, sentAs, 'an exercise has no file of this name.');
    }
    if (path !== sentAs && bytes.toString('base64') !== text.replaceAll(/\s/g, '')) {
      throw new ExerciseError(slug, sentAs, 'this is not base64.');
    }
    if (contents.has(path)) {
      throw new ExerciseError(slug, sentAs, 'this file is sent twice, once in base64.');
    }
    contents.set(path, bytes);
  }
  const read = (path: string): Buffer => contents.get(path) ?? Buffer.alloc(0);
  const paths = [...contents.keys()];
  const exercise = readExercise(slug, {
    paths,
    read,
    sizeOf: (path) => read(path).length,
    isLinked: () => false,
  });
  if (exercise.ignored[0] !== undefined) {
    throw new ExerciseError(slug, exercise.ignored[0], 'an exercise has no file of this name.');
  }
  return exercise;
}
