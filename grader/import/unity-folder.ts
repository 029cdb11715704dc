// Finds the folders of Unity tests in a tree, such as one of Exercism's exercises or its whole track.
import { basename, join, resolve } from 'node:path';
import { ImportError, type Imported } from './imported.ts';
import { DISK, type Tree, type TreeEntry } from './tree.ts';
import { readUnityExercise, usesUnity } from './unity-exercise.ts';

const DEEPEST = 6;
const MOST_FOLDERS = 10_000;
/** These belong to the exercise that holds them. */
const PARTS = ['src', 'include', 'inc', 'test', 'tests', '.meta', '.docs'];
const FRAMEWORK_FOLDER = /^(test-framework|unity|vendor|node_modules)$/i;
const FRAMEWORK_FILE = /^unity(_\w+)?\.[ch]$/;

interface Listing {
  files: string[];
  links: string[];
  subfolders: string[];
}

/** Links are never followed, so nothing outside the tree is read. */
function list(tree: Tree, folder: string): Listing {
  const entriesOf = (part: string): [string, TreeEntry][] =>
    tree
      .entries(join(folder, part))
      .filter(({ name }) => !FRAMEWORK_FILE.test(name) && !name.startsWith('._'))
      .map((entry) => [join(part, entry.name), entry]);
  const own = entriesOf('');
  const folders = own.flatMap(([path, entry]) => (entry.isDirectory() ? path : []));
  const entries = [...own, ...folders.filter((name) => PARTS.includes(name)).flatMap(entriesOf)];
  const pathsOf = (test: (entry: TreeEntry) => boolean): string[] =>
    entries.flatMap(([path, entry]) => (test(entry) ? path : [])).toSorted();
  return {
    files: pathsOf((entry) => entry.isFile()),
    links: pathsOf((entry) => entry.isSymbolicLink()).filter(
      (path) => !FRAMEWORK_FOLDER.test(path),
    ),
    subfolders: pathsOf((entry) => entry.isDirectory()).filter(
      (path) =>
        !PARTS.includes(path) && !/(^|\/)\./.test(path) && !FRAMEWORK_FOLDER.test(basename(path)),
    ),
  };
}

/** One for each file of tests. A folder that cannot be read does not stop the others. */
function exercisesIn(tree: Tree, folder: string, { files, links }: Listing): Imported[] {
  const name = basename(resolve(folder));
  const read = (path: string): string => tree.text(join(folder, path));
  const linkNotes = links.map((path) => `${path} is a link, and was not followed.`);
  try {
    const testFiles = files.filter((path) => /^[^.].*\.c$/.test(path) && usesUnity(read(path)));
    if (testFiles.length === 0 && links.some((path) => /test.*\.c$/.test(path))) {
      return [{ name, files: undefined, notes: linkNotes }];
    }
    return testFiles.map((testFile) => {
      const ownName = testFiles.length === 1 ? name : `${name} ${basename(testFile, '.c')}`;
      const one = readUnityExercise({ name: ownName, paths: files, testFile, testFiles, read });
      return { ...one, notes: [...one.notes, ...linkNotes] };
    });
  } catch (error) {
    if (!(error instanceof Error)) {
      throw error;
    }
    return [{ name, files: undefined, notes: [error.message] }];
  }
}

export function readUnityFolder(root: string, tree = DISK): Imported[] {
  const imported: Imported[] = [];
  let count = 0;
  function visit(folder: string, depth: number): void {
    count += 1;
    if (count > MOST_FOLDERS) {
      throw new ImportError(`this has more than ${MOST_FOLDERS} folders. Import a part of it.`);
    }
    const listing = list(tree, folder);
    imported.push(...exercisesIn(tree, folder, listing));
    for (const subfolder of listing.subfolders) {
      if (depth < DEEPEST) {
        visit(join(folder, subfolder), depth + 1);
      } else {
        const notes = [
          `${join(folder, subfolder)} is too deep to be searched. Import it by itself.`,
        ];
        imported.push({ name: subfolder, files: undefined, notes });
      }
    }
  }
  visit(root, 0);
  if (imported.length === 0) {
    throw new ImportError('no C file in this folder includes unity.h and has a test.');
  }
  return imported;
}
