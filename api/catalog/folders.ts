// Finds exercises on disk.
import { existsSync } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { packagePath } from '../../sandbox/package-files.ts';
import { CASE_PATH } from './case-files.ts';
import { ExerciseError } from './exercise-error.ts';
import { parseExercise, type Exercise, type ExerciseFiles } from './exercise.ts';
import { decodeText, NotText } from './text-file.ts';

const EXERCISE_FILE =
  /^(exercise\.(yaml|h)|statement\.md|(starter|solution|driver)\.c|mistakes\/[^/]+\.c)$/;
const LARGEST_FILE_BYTES = 8 * 1024 * 1024;

/** "Lab 3_Arrays" becomes "lab-3-arrays". */
function slugOf(folder: string): string {
  const words = basename(resolve(folder))
    .normalize('NFKD')
    .replaceAll(/\p{M}/gu, '')
    .toLowerCase()
    .slice(0, 80)
    .match(/[a-z0-9]+/g);
  if (!words) {
    throw new Error(
      `${folder}: an exercise is named after its folder, so that needs a letter from a to z or a digit.`,
    );
  }
  return words.join('-');
}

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

async function readText(slug: string, folder: string, path: string): Promise<string> {
  const bytes = await readFile(join(folder, path));
  if (bytes.length > LARGEST_FILE_BYTES) {
    throw new ExerciseError(slug, path, 'this file is larger than 8 MiB.');
  }
  return decodeText(bytes).catch((error: unknown) => {
    throw error instanceof NotText
      ? new ExerciseError(slug, path, `this file ${error.message}.`)
      : error;
  });
}

export async function loadExercise(folder: string): Promise<Exercise> {
  const slug = slugOf(folder);
  const files: ExerciseFiles = {};
  for (const path of await readdir(folder, { recursive: true })) {
    const name = canonicalPath(path);
    if (/(^|\/)\./.test(name)) {
      continue;
    }
    if (Object.hasOwn(files, name)) {
      throw new ExerciseError(slug, path, 'another file has a name that differs only in capitals.');
    }
    if (EXERCISE_FILE.test(name) || CASE_PATH.test(name)) {
      files[name] = await readText(slug, folder, path);
    } else if (/^cases\/.*\.(in|out)(\.txt)?$/i.test(name)) {
      // Passing over it would silently grade with fewer cases than the author wrote.
      throw new ExerciseError(
        slug,
        path,
        'case files are NAME.in and NAME.out, directly in cases/ or cases/hidden/.',
      );
    }
  }
  return parseExercise(slug, files);
}

async function subfolders(parent: string): Promise<string[]> {
  if (!existsSync(parent)) {
    throw new Error(`The exercise folder ${parent} does not exist.`);
  }
  const folders: string[] = [];
  for (const name of (await readdir(parent)).filter((entry) => !/^[._]/.test(entry))) {
    if ((await stat(join(parent, name))).isDirectory()) {
      folders.push(join(parent, name));
    }
  }
  return folders;
}

/** Folders by slug: the built-in exercises, and those in `extra`, which win a tie. */
async function catalogFolders(extra: string | undefined): Promise<Map<string, string>> {
  const builtIn = await subfolders(packagePath('exercises'));
  const own = new Map<string, string>();
  for (const folder of extra === undefined ? [] : await subfolders(extra)) {
    const twin = own.get(slugOf(folder));
    if (twin !== undefined) {
      throw new Error(`${twin} and ${folder} would both be called ${slugOf(folder)}. Rename one.`);
    }
    own.set(slugOf(folder), folder);
  }
  return new Map([...builtIn.map((folder) => [slugOf(folder), folder] as const), ...own]);
}

export interface Catalog {
  exercises: Exercise[];
  /** One broken exercise does not keep the others from loading. */
  problems: ExerciseError[];
}

export async function builtInVersions(): Promise<Set<string>> {
  return new Set((await loadCatalog()).exercises.map(({ version }) => version));
}

export async function loadCatalog(extra?: string): Promise<Catalog> {
  const catalog: Catalog = { exercises: [], problems: [] };
  const folders = [...(await catalogFolders(extra))].toSorted(([left], [right]) =>
    left < right ? -1 : 1,
  );
  for (const [, folder] of folders) {
    try {
      catalog.exercises.push(await loadExercise(folder));
    } catch (error) {
      if (!(error instanceof ExerciseError)) {
        throw error;
      }
      catalog.problems.push(error);
    }
  }
  return catalog;
}

/** Loads an exercise given the path of its folder, or its slug. */
export async function findExercise(slugOrFolder: string, extra?: string): Promise<Exercise> {
  if (existsSync(join(slugOrFolder, 'exercise.yaml'))) {
    return loadExercise(slugOrFolder);
  }
  const folder = (await catalogFolders(extra)).get(slugOrFolder);
  if (folder === undefined) {
    throw new Error(
      `"${slugOrFolder}" is neither an exercise nor a folder with an exercise.yaml. Try: pointerlab exercises list`,
    );
  }
  return loadExercise(folder);
}
