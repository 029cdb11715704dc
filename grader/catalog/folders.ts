// Finds exercises on disk.
import { existsSync, readdirSync, lstatSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { packagePath } from '../../sandbox/package-files.ts';
import { ExerciseError } from './exercise-error.ts';
import type { Exercise } from './exercise.ts';
import { readExercise } from './files.ts';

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

/** For a command's start, where many small files are read much sooner without the thread pool. */
export async function loadExercise(folder: string): Promise<Exercise> {
  const root = realpathSync(folder);
  const paths = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter(
    (path) => !statSync(join(root, path), { throwIfNoEntry: false })?.isDirectory(),
  );
  return readExercise(slugOf(folder), {
    paths,
    sizeOf: (path) => statSync(join(root, path)).size,
    read: (path) => readFileSync(join(root, path)),
    isLinked: (path) =>
      !lstatSync(join(root, path)).isFile() || realpathSync(join(root, path)) !== join(root, path),
  });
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
  /** Those of them that come with Pointerlab. */
  builtIn: Set<Exercise>;
  /** One broken exercise does not keep the others from loading. */
  problems: ExerciseError[];
}

export async function loadCatalog(extra?: string): Promise<Catalog> {
  const catalog: Catalog = { exercises: [], builtIn: new Set(), problems: [] };
  const folders = [...(await catalogFolders(extra))].toSorted(([left], [right]) =>
    left < right ? -1 : 1,
  );
  for (const [, folder] of folders) {
    try {
      const exercise = await loadExercise(folder);
      catalog.exercises.push(exercise);
      if (dirname(folder) === packagePath('exercises')) {
        catalog.builtIn.add(exercise);
      }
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
