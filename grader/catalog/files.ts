// Decides which of an author's files belong to an exercise, and reads them as text.
import type { FileSet } from '../../common/files.ts';
import { decodeText, NotText } from '../../common/text-file.ts';
import { CASE_PATH } from './case-files.ts';
import { ExerciseError } from './exercise-error.ts';
import { parseExercise, type Exercise } from './exercise.ts';

const EXERCISE_FILE =
  /^(exercise\.(yaml|h)|statement\.md|(starter|solution|driver)\.c|mistakes\/[^/]+\.c)$/;
const LARGEST_FILE_BYTES = 8 * 1024 * 1024;
/** The time to read YAML can grow with the square of its size. */
const LARGEST_MANIFEST_BYTES = 64 * 1024;

/** Windows does not care about the case of a name, so neither may an author have. */
function canonicalPath(path: string): string {
  const lower = path.toLowerCase();
  if (!CASE_PATH.test(lower)) {
    return lower;
  }
  return path
    .replace(/^.*\//, (folders) => folders.toLowerCase())
    .replace(/\.\w+$/, (end) => end.toLowerCase());
}

function belongs(name: string): boolean {
  return EXERCISE_FILE.test(name) || CASE_PATH.test(name);
}

function textOf(slug: string, path: string, bytes: Buffer): string {
  if (bytes.length > LARGEST_FILE_BYTES) {
    throw new ExerciseError(slug, path, 'this file is larger than 8 MiB.');
  }
  if (canonicalPath(path) === 'exercise.yaml' && bytes.length > LARGEST_MANIFEST_BYTES) {
    throw new ExerciseError(slug, path, 'this file is larger than 64 KiB.');
  }
  if (/[\p{Cc}\p{Cs}]/u.test(path)) {
    throw new ExerciseError(slug, path, 'the name of this file holds a control character.');
  }
  try {
    return decodeText(bytes);
  } catch (error) {
    throw error instanceof NotText
      ? new ExerciseError(slug, path, `this file ${error.message}.`)
      : error;
  }
}

/** Files that are no part of the format, such as an author's notes, are passed over. */
export async function readExercise(
  slug: string,
  paths: string[],
  read: (path: string) => Promise<Buffer>,
): Promise<Exercise> {
  const files: FileSet = {};
  const ignored: string[] = [];
  for (const path of paths.filter((one) => !/(^|\/)\./.test(one))) {
    const name = canonicalPath(path);
    if (Object.hasOwn(files, name)) {
      throw new ExerciseError(slug, path, 'another file has a name that differs only in capitals.');
    }
    if (belongs(name)) {
      files[name] = textOf(slug, path, await read(path));
    } else if (/^cases\/.*\.(in|out)(\.txt)?$/i.test(name)) {
      // Passing over it would silently grade with fewer cases than the author wrote.
      throw new ExerciseError(
        slug,
        path,
        'case files are NAME.in and NAME.out, directly in cases/ or cases/hidden/.',
      );
    } else {
      ignored.push(path);
    }
  }
  return parseExercise(slug, files, ignored.toSorted());
}

/** Here every file was sent on purpose, so one that is no part of the format is an error. */
export async function exerciseFromTexts(slug: string, texts: FileSet): Promise<Exercise> {
  const stray = Object.keys(texts).find((path) => !belongs(canonicalPath(path)));
  if (stray !== undefined) {
    throw new ExerciseError(slug, stray, 'an exercise has no file of this name.');
  }
  return readExercise(slug, Object.keys(texts), async (path) => Buffer.from(texts[path] ?? ''));
}
